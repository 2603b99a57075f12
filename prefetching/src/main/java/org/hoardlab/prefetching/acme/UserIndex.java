package org.hoardlab.prefetching.acme;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hoardlab.prefetching.Trail;
import org.hoardlab.prefetching.Visit;

/** Gives each user a number from 0, which is that user's row and column in the correlations. */
final class UserIndex {
  /** One request by a numbered user. */
  record Access(int user, Visit visit) {}

  private final List<String> names;
  private final Map<String, Integer> numbers = new HashMap<>();

  UserIndex(List<String> users) {
    names = users.stream().distinct().toList();
    names.forEach(name -> numbers.put(name, numbers.size()));
  }

  int size() {
    return names.size();
  }

  String name(int number) {
    return names.get(number);
  }

  int number(String name) {
    Integer number = numbers.get(name);
    if (number == null) {
      throw new IllegalArgumentException("the director was not told of " + name);
    }
    return number;
  }

  /**
   * The requests of the numbered users, in order of time. Those of other users are left out, as
   * they affect no correlation between these.
   */
  List<Access> accesses(List<Trail> trails) {
    return trails.stream()
        .filter(trail -> numbers.containsKey(trail.user()))
        .flatMap(
            trail -> trail.visits().stream().map(visit -> new Access(number(trail.user()), visit)))
        .sorted(Comparator.comparing(access -> access.visit().time()))
        .toList();
  }
}
