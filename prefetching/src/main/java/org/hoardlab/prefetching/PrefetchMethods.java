package org.hoardlab.prefetching;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** The methods on the class path. */
public final class PrefetchMethods {
  private PrefetchMethods() {}

  /** In order of name. */
  public static List<PrefetchMethod> all() {
    return ServiceLoader.load(PrefetchMethod.class).stream()
        .map(ServiceLoader.Provider::get)
        .sorted(Comparator.comparing(PrefetchMethod::name))
        .toList();
  }

  public static List<String> names() {
    return all().stream().map(PrefetchMethod::name).toList();
  }

  public static Optional<PrefetchMethod> named(String name) {
    return all().stream().filter(method -> method.name().equalsIgnoreCase(name)).findFirst();
  }
}
