// Usage: fuzz TARGET FIRST_SEED CASES SECONDS. It stops at whichever limit comes first.
#include <inttypes.h>
#include <sanitizer/common_interface_defs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "fuzz.h"

static const struct {
  const char *name;
  bool (*run)(void);
} TARGETS[] = {{"frames", fuzz_frame}, {"programs", fuzz_program}, {"sessions", fuzz_session}};

static uint64_t seed;

static void name_the_case(void) {
  fprintf(stderr, "To see it again: npm run fuzz -- --seed %" PRIu64 " --cases 1\n", seed);
}

void fail(const char *condition, const char *file, int line) {
  fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
  name_the_case();
  _Exit(1);
}

int main(int count, char **arguments) {
  CHECK(count == 5);
  size_t target = 0;
  while (strcmp(TARGETS[target].name, arguments[1])) {
    CHECK(++target < sizeof TARGETS / sizeof *TARGETS);
  }
  seed = strtoull(arguments[2], NULL, 10);
  const double most_cases = atof(arguments[3]), most_seconds = atof(arguments[4]);
  __sanitizer_set_death_callback(name_the_case);
  const time_t began = time(NULL);
  uint64_t cases = 0, accepted = 0;
  for (; cases < most_cases && difftime(time(NULL), began) < most_seconds; cases++, seed++) {
    seed_random(seed);
    accepted += TARGETS[target].run();
  }
  printf("{\"cases\":%" PRIu64 ",\"accepted\":%" PRIu64 "}\n", cases, accepted);
  return 0;
}
