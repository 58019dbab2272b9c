// Decides which line ends separate S++ statements. That depends on how the next
// line begins, which is further than the generated lexer can look.

#include "tree_sitter/parser.h"

#include <string.h>

enum TokenType { NEWLINE, ITER_ARM_BREAK, ERROR_RECOVERY };

// Longer than every keyword that the scanner asks about.
enum { WORD_CAPACITY = 8 };

static void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static bool is_blank(int32_t c) { return c == ' ' || c == '\t' || c == '\r'; }

static bool is_name_character(int32_t c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
}

static bool is_one_of(int32_t c, const char *characters) {
    return c > 0 && c < 128 && strchr(characters, (int)c) != NULL;
}

static bool is_listed(const char *word, const char *const *list) {
    for (; *list != NULL; list++) {
        if (strcmp(word, *list) == 0) return true;
    }
    return false;
}

static void skip_to_code(TSLexer *lexer) {
    for (;;) {
        if (lexer->lookahead == '#') {
            while (lexer->lookahead != '\n' && !lexer->eof(lexer)) advance(lexer);
        } else if (lexer->lookahead == '\n' || is_blank(lexer->lookahead)) {
            advance(lexer);
        } else {
            return;
        }
    }
}

static void read_word(TSLexer *lexer, char word[WORD_CAPACITY]) {
    size_t length = 0;
    for (; is_name_character(lexer->lookahead); advance(lexer)) {
        if (length < WORD_CAPACITY - 1) word[length++] = (char)lexer->lookahead;
    }
    word[length] = '\0';
}

// Whether the line begins with an operator that cannot begin a statement.
static bool begins_with_operator(TSLexer *lexer) {
    int32_t first = lexer->lookahead;
    if (!is_one_of(first, ".!=<>/%^+-*&|")) return false;
    advance(lexer);
    switch (first) {
    case '.':
        return lexer->lookahead != '.';
    case '!':
    case '=':
        return lexer->lookahead == '=';
    default:
        return is_one_of(first, "<>/%^") || is_blank(lexer->lookahead);
    }
}

// Whether the rest of the line is a pattern followed by a block.
static bool reaches_arm_body(TSLexer *lexer) {
    while (is_name_character(lexer->lookahead) || is_one_of(lexer->lookahead, " \t!,.:()[]")) advance(lexer);
    return lexer->lookahead == '{';
}

bool tree_sitter_spp_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
    static const char *const CONTINUATIONS[] = {"else", "or", "and", "is", NULL};
    static const char *const BLOCK_OPENERS[] = {"case", "loop", "fun", "cor", "cls", "sup", "ret", "gen", "exit", NULL};
    (void)payload;

    while (is_blank(lexer->lookahead)) lexer->advance(lexer, true);
    if (lexer->lookahead != '\n') return false;
    advance(lexer);
    lexer->mark_end(lexer);
    lexer->result_symbol = NEWLINE;
    if (valid[ERROR_RECOVERY]) return true;

    skip_to_code(lexer);
    bool begins_with_block = lexer->lookahead == '{';
    if (begins_with_operator(lexer)) return false;
    char word[WORD_CAPACITY];
    read_word(lexer, word);
    if (is_listed(word, CONTINUATIONS)) return false;

    if (valid[ITER_ARM_BREAK] && !begins_with_block && !is_listed(word, BLOCK_OPENERS) && reaches_arm_body(lexer)) {
        lexer->result_symbol = ITER_ARM_BREAK;
        return true;
    }
    return valid[NEWLINE];
}

void *tree_sitter_spp_external_scanner_create(void) { return NULL; }

void tree_sitter_spp_external_scanner_destroy(void *payload) { (void)payload; }

unsigned tree_sitter_spp_external_scanner_serialize(void *payload, char *buffer) {
    (void)payload;
    (void)buffer;
    return 0;
}

void tree_sitter_spp_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {
    (void)payload;
    (void)buffer;
    (void)length;
}
