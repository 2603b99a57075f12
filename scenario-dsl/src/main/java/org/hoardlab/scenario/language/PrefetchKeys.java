package org.hoardlab.scenario.language;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hoardlab.plugin.Choice;
import org.hoardlab.prefetching.PrefetchMethod;
import org.hoardlab.prefetching.PrefetchMethods;
import org.hoardlab.prefetching.PrefetchSettings;
import org.hoardlab.scenario.Prefetch;

/** The keys of {@code prefetch}, which each method on the class path brings along. */
final class PrefetchKeys {
  static final Type<Optional<Prefetch>> PREFETCH = prefetch();

  private PrefetchKeys() {}

  private static Type<Optional<Prefetch>> prefetch() {
    Map<String, Type<Optional<Prefetch>>> methods = new LinkedHashMap<>();
    methods.put(
        "none", Section.tagged("prefetch", PluginKeys.METHOD, "none").build(v -> Optional.empty()));
    PrefetchMethods.all().forEach(method -> methods.put(method.name(), method(method)));
    return Type.tagged(PluginKeys.METHOD, "method", methods);
  }

  private static Type<Optional<Prefetch>> method(PrefetchMethod method) {
    Section s = Section.tagged("prefetch", PluginKeys.METHOD, method.name());
    Function<Values, Choice> choice = PluginKeys.declare(s, method);
    return s.build(
        v -> {
          if (method.readsHtml()) {
            WebKeys.requireLinks(v.place(), method.name() + " reads");
          }
          // Predictors take their settings as the user wrote them.
          Map<String, String> written =
              choice.apply(v).settings().values().keySet().stream()
                  .collect(Collectors.toMap(key -> key, v::text));
          return Optional.of(new Prefetch(method.name(), new PrefetchSettings(written)));
        });
  }
}
