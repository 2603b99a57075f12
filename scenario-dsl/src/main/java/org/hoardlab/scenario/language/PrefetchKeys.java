package org.hoardlab.scenario.language;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hoardlab.prefetching.PrefetchMethod;
import org.hoardlab.prefetching.PrefetchMethods;
import org.hoardlab.prefetching.PrefetchSettings;
import org.hoardlab.prefetching.Setting;
import org.hoardlab.scenario.Prefetch;

/** The keys of {@code prefetch}, which each method on the class path brings along. */
final class PrefetchKeys {
  static final Type<Optional<Prefetch>> PREFETCH = prefetch();

  private PrefetchKeys() {}

  private static Type<Optional<Prefetch>> prefetch() {
    Map<String, Type<Optional<Prefetch>>> methods = new LinkedHashMap<>();
    methods.put("none", Section.tagged("prefetch", "method", "none").build(v -> Optional.empty()));
    PrefetchMethods.all().forEach(method -> methods.put(method.name(), method(method)));
    return Type.tagged("method", methods);
  }

  private static Type<Optional<Prefetch>> method(PrefetchMethod method) {
    Section s = Section.tagged("prefetch", "method", method.name());
    List<Key<String>> keys = method.settings().stream().map(it -> declare(s, it)).toList();
    return s.build(
        v -> {
          v.place()
              .require(
                  !method.readsHtml() || WebKeys.hasLinks(v.place()),
                  method.name()
                      + " reads the pages' links, which only web.generate and web.site have");
          return Optional.of(
              new Prefetch(
                  method.name(),
                  new PrefetchSettings(
                      keys.stream().collect(Collectors.toMap(Key::name, v::get)))));
        });
  }

  private static Key<String> declare(Section s, Setting<?> setting) {
    Type<String> type =
        Scalars.scalar(
            "a value",
            Map.of("type", List.of("string", "number", "boolean")),
            text -> PrefetchSettings.DEFAULTS.with(setting, text).text(setting));
    String fallback = setting.fallback().isEmpty() ? "''" : setting.fallback();
    return s.key(setting.key(), type, fallback, setting.meaning());
  }
}
