/* Sets each limit through the C interface, and prints the answers to a term
 * that passes it and to one that does not. */

#include <rulec/rulec.h>

#include <stdio.h>
#include <string.h>

static void show(char *answer) {
  fputs(answer, stdout);
  rulec_free(answer);
}

int main(void) {
  static char long_line[2 << 20];
  const struct {
    const char *name;
    unsigned value;
    const char *term;
  } cases[] = {{"max-steps", 1, "(x^2 - 1)/(x - 1)"},
               {"max-memory", 1, "3^2000000 + 5^2000000 + 7^2000000"},
               {"max-bits", 100, "3^200"},
               {"max-expansion", 100, "(x + y + 1)^20"},
               {"max-nesting", 2, "(((x)))"},
               {"max-trace", 1, "(x^2 - 1)/(x - 1)"},
               {"max-input", 1, memset(long_line, 'x', sizeof long_line - 1)}};
  rulec_module *rules = rulec_module_load("rational", NULL);
  for (size_t i = 0; i < sizeof cases / sizeof *cases; ++i) {
    rulec_module_set_limit(rules, cases[i].name, cases[i].value);
    show(rulec_run(rules, NULL, cases[i].term, RULEC_TRACE, 0));
    show(rulec_run(rules, NULL, "x", RULEC_TRACE, 0));
    rulec_module_set_limit(rules, cases[i].name, 0);
  }
  show(rulec_run(rules, "factor", "x^4000 + x + 1", 0, 0.05));
  printf("unknown: %d\n", rulec_module_set_limit(rules, "max-speed", 1));

  rulec_module_set_limit(rules, "max-bits", 100);
  rulec_stepper *stepper = rulec_stepper_new(rules, NULL, 0);
  rulec_module_free(rules);
  show(rulec_stepper_request(stepper,
                             "{\"op\": \"init_state\", \"term\": \"3^200\"}"));
  show(rulec_stepper_request(stepper,
                             "{\"op\": \"init_state\", \"term\": \"3^2\"}"));
  rulec_stepper_free(stepper);
}
