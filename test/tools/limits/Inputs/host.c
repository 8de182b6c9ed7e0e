/* A host with an unusual floating-point environment and a small stack. */

#define _GNU_SOURCE
#include <rulec/rulec.h>

#include <fenv.h>
#include <pthread.h>
#include <stdio.h>

static void show(const char *module, const char *ruleset, const char *term,
                 unsigned long long bits) {
  rulec_module *rules = rulec_module_load(module, NULL);
  rulec_module_set_limit(rules, "max-bits", bits);
  char *answer = rulec_run(rules, ruleset, term, 0, 0);
  fputs(answer, stdout);
  rulec_free(answer);
  rulec_module_free(rules);
}

static void *work(void *module) {
  fesetround(FE_UPWARD);
  feenableexcept(FE_ALL_EXCEPT & ~FE_INEXACT);
  show(module, "common",
       "(x+y+z+3)^9*(x-y+7)^5/((x+y+z+3)^7*(x+2z-5)^8) + (x+y+z+3)^7", 0);
  show(module, "deep", "a", 0);
  show("rational", NULL, "2^200000000000", 1000000000000);
  show("rational", NULL, "3^2000000000", 1000000000000);
  printf("still upward: %d\n", fegetround() == FE_UPWARD);
  return NULL;
}

int main(int count, char **arguments) {
  pthread_attr_t small;
  pthread_t thread;
  pthread_attr_init(&small);
  pthread_attr_setstacksize(&small, 256 << 10);
  return count != 2 || pthread_create(&thread, &small, work, arguments[1]) ||
         pthread_join(thread, NULL);
}
