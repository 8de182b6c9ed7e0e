/* The C interface of rulec. Text is UTF-8, and each string that a function
 * returns is the caller's to pass to rulec_free(). A function returns NULL if
 * there is no memory. A module may be used by several threads at once. */

#ifndef RULEC_H
#define RULEC_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct rulec_module rulec_module;
typedef struct rulec_stepper rulec_stepper;
typedef struct rulec_stop rulec_stop;

enum { RULEC_TRACE = 1, RULEC_DOMAIN = 2 };

/* A .rules file, an image file or a standard module. On failure it returns
 * NULL, and sets *error to the diagnostics unless error is NULL. */
rulec_module *rulec_module_load(const char *name, char **error);
/* The same for the text of a .rules file, or the bytes of an image. */
rulec_module *rulec_module_from(const char *bytes, size_t size, char **error);
/* The module as an image of *size bytes. */
char *rulec_module_image(const rulec_module *rules, size_t *size);
void rulec_module_free(rulec_module *rules);

/* Sets a limit for later runs and new steppers, while no other thread uses the
 * module. The name and unit are those of a --max flag, such as "max-bits", and
 * 0 is the default. It returns 0, or -1 if no limit has that name. */
int rulec_module_set_limit(rulec_module *rules, const char *name,
                           unsigned long long value);

/* The object that `rulec run --format json` writes. A ruleset of NULL is the
 * module's last, and 0 seconds is the default time limit. */
char *rulec_run(const rulec_module *rules, const char *ruleset,
                const char *term, unsigned flags, double seconds);

/* A request and its reply, as in `rulec grade --format json`. The module has
 * the forms, as the standard module "forms" does. 0 seconds stands for 2. */
char *rulec_grade(const rulec_module *forms, const char *json, double seconds);

/* Any job as JSON: "run", "read", "grade", "step", "verify", "poly", "equiv",
 * "check" or "test".
 * Unless stop is NULL, another thread can end the work by rulec_stop_set(). */
char *rulec_request(const rulec_module *rules, const char *job,
                    const char *json, double seconds, const rulec_stop *stop);
rulec_stop *rulec_stop_new(void);
void rulec_stop_set(rulec_stop *stop);
void rulec_stop_free(rulec_stop *stop);

/* A stepper may outlive its module. It serves one thread at a time. */
rulec_stepper *rulec_stepper_new(const rulec_module *rules, const char *ruleset,
                                 double seconds);
/* A request and its reply, as in `rulec step --format json`. */
char *rulec_stepper_request(rulec_stepper *stepper, const char *json);
void rulec_stepper_free(rulec_stepper *stepper);

void rulec_free(char *text);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
