package org.hoardlab.prefetching;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hoardlab.plugin.Plugins;

/** The methods on the class path. */
public final class PrefetchMethods {
  private PrefetchMethods() {}

  public static Plugins<PrefetchMethod> load() {
    return new Plugins<>(PrefetchMethod.class, "predictor");
  }

  /** In order of name. */
  public static List<PrefetchMethod> all() {
    return load().all().stream().sorted(Comparator.comparing(PrefetchMethod::name)).toList();
  }

  public static List<String> names() {
    return load().names();
  }

  public static Optional<PrefetchMethod> named(String name) {
    return load().find(name);
  }
}
