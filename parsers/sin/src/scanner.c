// Tells the `&` of `2 &long` from that of `2 &long_mask`, which takes a look at the whole next word.

#include <string.h>

#include "tree_sitter/parser.h"

enum TokenType { QUALIFIER_MARK };

// grammar/sin.js has the same list.
static const char *const QUALIFIERS[] = {
    "const",    "final",  "static",    "dynamic", "long", "short",   "signed",
    "unsigned", "extern", "unmanaged", "sincall", "c64",  "windows", "constexpr",
};

static bool is_blank(int32_t c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; }

static bool is_in_word(int32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
}

static bool is_at_qualifier(TSLexer *lexer) {
  char word[sizeof "constexpr"] = {0};
  for (size_t length = 0; is_in_word(lexer->lookahead); length++) {
    if (length == sizeof word - 1) return false;
    word[length] = (char)lexer->lookahead;
    lexer->advance(lexer, false);
  }
  for (size_t i = 0; i < sizeof QUALIFIERS / sizeof *QUALIFIERS; i++) {
    if (strcmp(word, QUALIFIERS[i]) == 0) return true;
  }
  return false;
}

bool tree_sitter_sin_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid_symbols) {
  (void)payload;
  if (!valid_symbols[QUALIFIER_MARK]) return false;
  while (is_blank(lexer->lookahead)) lexer->advance(lexer, true);
  if (lexer->lookahead != '&') return false;
  lexer->advance(lexer, false);
  lexer->mark_end(lexer);
  while (is_blank(lexer->lookahead)) lexer->advance(lexer, false);
  lexer->result_symbol = QUALIFIER_MARK;
  return is_at_qualifier(lexer);
}

void *tree_sitter_sin_external_scanner_create(void) { return NULL; }

void tree_sitter_sin_external_scanner_destroy(void *payload) { (void)payload; }

unsigned tree_sitter_sin_external_scanner_serialize(void *payload, char *buffer) {
  (void)payload;
  (void)buffer;
  return 0;
}

void tree_sitter_sin_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {
  (void)payload;
  (void)buffer;
  (void)length;
}
