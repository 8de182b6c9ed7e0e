/* Uses each function of this release's C interface. */
#include <rulec/rulec.h>

#include <stdio.h>
#include <string.h>

static void show(char *text) {
  fputs(text, stdout);
  rulec_free(text);
}

int main(void) {
  const char *text = "symbol f/1; ruleset r { calc +; rule up: f(?n) -> ?n + 1; }";
  char *error, *image;
  size_t size;
  rulec_module *own = rulec_module_from(text, strlen(text), &error), *copy;
  rulec_module *forms = rulec_module_load("forms", NULL);
  rulec_module *school = rulec_module_load("school", NULL);
  rulec_stepper *pupil = rulec_stepper_new(school, "solve", 0);
  rulec_stop *stop = rulec_stop_new();

  image = rulec_module_image(own, &size);
  copy = rulec_module_from(image, size, NULL);
  rulec_free(image);
  /* CHECK: "result": "3"
   */
  show(rulec_run(copy, NULL, "f(2)", RULEC_TRACE | RULEC_DOMAIN, 0));
  /* CHECK-NEXT: 0 -1
   */
  printf("%d %d\n", rulec_module_set_limit(copy, "max-steps", 1),
         rulec_module_set_limit(copy, "max-nothing", 1));
  /* CHECK-NEXT: error: cannot
   */
  if (!rulec_module_load("no/such.rules", &error))
    show(error);
  /* CHECK-NEXT: {"verdict": "right"
   */
  show(rulec_grade(forms, "{\"key\": \"2x\", \"answer\": \"x + x\"}", 0));
  /* CHECK-NEXT: "results": ["x + 1"]
   */
  show(rulec_request(school, "poly", "{\"op\": \"gcd\", \"operands\": [\"x^2 - 1\", \"x + 1\"]}",
                     0, stop));
  rulec_stop_set(stop);
  /* CHECK-NEXT: "status": "limit"
   */
  show(rulec_request(school, "run", "{\"term\": \"x\"}", 0, stop));
  /* CHECK-NEXT: "term": "2*x = 4"
   */
  show(rulec_stepper_request(pupil, "{\"op\": \"init_state\", \"term\": \"2x = 4\"}"));

  rulec_stop_free(stop);
  rulec_stepper_free(pupil);
  rulec_module_free(own);
  rulec_module_free(copy);
  rulec_module_free(forms);
  rulec_module_free(school);
  return 0;
}
