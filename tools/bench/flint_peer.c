/* FLINT as a peer for `rulec poly`.
 *
 *   flint_peer gcd|factor VARIABLES [PRIME] < lines
 *
 * Operands are written as +3*x1^2*x2-1*x3, with " ; " between
 * them. They are read here, since FLINT's own parser would take most of the
 * time. A factorisation is printed as its constant and then each base^exponent,
 * with
 * ";" between them. */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/nmod_mpoly.h>

enum { MaxVariables = 128 };
static fmpz_mpoly_ctx_t Ring;

static void require(int Holds) {
  if (!Holds)
    abort();
}

static char *readInteger(char *Text, fmpz_t Value) {
  char *End = Text + 1;
  while (isdigit(*End))
    ++End;
  if (End - Text < 19) {
    fmpz_set_si(Value, strtol(Text, NULL, 10));
    return End;
  }
  char After = *End;
  *End = '\0';
  fmpz_set_str(Value, Text + (*Text == '+'), 10);
  *End = After;
  return End;
}

static char *readPolynomial(char *Text, fmpz_mpoly_t P) {
  fmpz_t Coefficient;
  fmpz_init(Coefficient);
  fmpz_mpoly_zero(P, Ring);
  while (*Text == '+' || *Text == '-') {
    ulong Powers[MaxVariables];
    memset(Powers, 0, fmpz_mpoly_ctx_nvars(Ring) * sizeof(ulong));
    Text = readInteger(Text, Coefficient);
    while (*Text == '*') {
      long Variable = strtol(Text + 2, &Text, 10) - 1;
      Powers[Variable] = *Text == '^' ? strtoul(Text + 1, &Text, 10) : 1;
    }
    if (!fmpz_is_zero(Coefficient))
      fmpz_mpoly_push_term_fmpz_ui(P, Coefficient, Powers, Ring);
  }
  fmpz_mpoly_sort_terms(P, Ring);
  fmpz_clear(Coefficient);
  return Text;
}

static void printModularGcd(const fmpz_mpoly_t A, const fmpz_mpoly_t B,
                            ulong Prime) {
  nmod_mpoly_ctx_t Field;
  nmod_mpoly_ctx_init(Field, fmpz_mpoly_ctx_nvars(Ring), ORD_LEX, Prime);
  nmod_mpoly_t Images[2];
  for (int I = 0; I < 2; ++I) {
    const fmpz_mpoly_struct *P = I ? B : A;
    nmod_mpoly_init(Images[I], Field);
    for (slong Term = 0; Term < P->length; ++Term) {
      ulong Powers[MaxVariables];
      fmpz_mpoly_get_term_exp_ui(Powers, P, Term, Ring);
      nmod_mpoly_push_term_ui_ui(
          Images[I], fmpz_fdiv_ui(P->coeffs + Term, Prime), Powers, Field);
    }
    nmod_mpoly_combine_like_terms(Images[I], Field);
  }
  require(nmod_mpoly_gcd(Images[0], Images[0], Images[1], Field));
  nmod_mpoly_print_pretty(Images[0], NULL, Field);
  nmod_mpoly_clear(Images[0], Field);
  nmod_mpoly_clear(Images[1], Field);
  nmod_mpoly_ctx_clear(Field);
}

static void printFactors(const fmpz_mpoly_t A) {
  fmpz_mpoly_factor_t Parts;
  fmpz_mpoly_factor_init(Parts, Ring);
  require(fmpz_mpoly_factor(Parts, A, Ring));
  fmpz_print(Parts->constant);
  for (slong I = 0; I < Parts->num; ++I) {
    printf(";(");
    fmpz_mpoly_print_pretty(Parts->poly + I, NULL, Ring);
    printf(")^");
    fmpz_print(Parts->exp + I);
  }
  fmpz_mpoly_factor_clear(Parts, Ring);
}

int main(int Count, char **Arguments) {
  require(Count >= 3 && atoi(Arguments[2]) <= MaxVariables);
  fmpz_mpoly_ctx_init(Ring, atoi(Arguments[2]), ORD_LEX);
  fmpz_mpoly_t A, B, Gcd;
  fmpz_mpoly_init(A, Ring);
  fmpz_mpoly_init(B, Ring);
  fmpz_mpoly_init(Gcd, Ring);
  char *Line = NULL;
  for (size_t Room = 0; getline(&Line, &Room, stdin) > 0; putchar('\n')) {
    char *Rest = readPolynomial(Line, A);
    if (!strcmp(Arguments[1], "factor")) {
      printFactors(A);
      continue;
    }
    readPolynomial(Rest + strlen(" ; "), B);
    if (Count > 3) {
      printModularGcd(A, B, strtoul(Arguments[3], NULL, 10));
      continue;
    }
    require(fmpz_mpoly_gcd(Gcd, A, B, Ring));
    fmpz_mpoly_print_pretty(Gcd, NULL, Ring);
  }
  free(Line);
}
