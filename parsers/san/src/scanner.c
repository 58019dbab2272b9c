// A San comment runs from `<#` to the first `>`, unless its line ends in `>`: then it takes the whole line.

#include "tree_sitter/parser.h"

enum Token { COMMENT, END_OF_FILE };

// How far past the first `>` to look for the line's end, so that a line of many comments costs linear time.
enum { MAX_LOOKAHEAD = 1000 };

static bool is_blank(int32_t character) { return character == ' ' || character == '\t' || character == '\r'; }

static bool take(TSLexer *lexer, int32_t character) {
  if (lexer->lookahead != character) return false;
  lexer->advance(lexer, false);
  return true;
}

bool tree_sitter_san_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid_symbols) {
  while (is_blank(lexer->lookahead)) lexer->advance(lexer, true);
  if (lexer->eof(lexer)) {
    lexer->result_symbol = END_OF_FILE;
    return valid_symbols[END_OF_FILE];
  }
  if (!take(lexer, '<') || !take(lexer, '#')) return false;
  lexer->result_symbol = COMMENT;

  bool is_closed = false;
  bool ends_in_bracket = false;
  for (int ahead = 0; lexer->lookahead != '\n' && !lexer->eof(lexer); ahead += is_closed) {
    if (ahead == MAX_LOOKAHEAD) return true;
    if (!is_blank(lexer->lookahead)) ends_in_bracket = lexer->lookahead == '>';
    lexer->advance(lexer, false);
    if (ends_in_bracket && !is_closed) {
      lexer->mark_end(lexer);
      is_closed = true;
    }
  }
  if (ends_in_bracket || !is_closed) lexer->mark_end(lexer);
  return true;
}

void *tree_sitter_san_external_scanner_create(void) { return NULL; }

void tree_sitter_san_external_scanner_destroy(void *payload) {}

unsigned tree_sitter_san_external_scanner_serialize(void *payload, char *buffer) { return 0; }

void tree_sitter_san_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {}
