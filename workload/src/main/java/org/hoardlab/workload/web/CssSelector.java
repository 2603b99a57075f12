package org.hoardlab.workload.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.select.Evaluator;
import org.jsoup.select.Selector;

/**
 * One selector of a style sheet.
 *
 * @param pseudo {@code before} or {@code after} for those pseudo-elements, else empty
 * @param key an id, class or tag that every matching element has, as {@link #keys} gives them
 */
record CssSelector(Evaluator evaluator, String pseudo, int specificity, String key) {
  private static final int LONGEST = 1_000;
  private static final Pattern PSEUDO = Pattern.compile("(?s)(.*?)::?(before|after)");
  private static final Pattern LAST_NAME =
      Pattern.compile("(?:^|[\\s>+~])([\\w-]++)$|([.#][\\w-]++)$");

  /** Empty for a selector that cannot match without user interaction, such as {@code :hover}. */
  static Optional<CssSelector> parse(String text) {
    if (text.length() > LONGEST) {
      return Optional.empty();
    }
    Matcher part = PSEUDO.matcher(text);
    String element = part.matches() ? part.group(1) : text;
    String query =
        element
            .replaceAll(":(any-)?link\\b", "[href]")
            .replace(":where(", ":is(")
            .replace(":checked", "[checked]")
            .replaceFirst("(^|[\\s>+~])$", "$1*");
    Matcher last = LAST_NAME.matcher(query.contains("\\") ? "" : query);
    String key =
        last.find()
            ? Objects.requireNonNullElse(last.group(1), last.group(2)).toLowerCase(Locale.ROOT)
            : "";
    int specificity =
        10_000 * count(element, "#")
            + 100 * count(element, "[.\\[]|:(?!not|is|where)")
            + count(element, "(^|[\\s>+~(])[a-zA-Z]");
    try {
      return Optional.of(
          new CssSelector(
              Selector.evaluatorOf(query), part.matches() ? part.group(2) : "", specificity, key));
    } catch (Selector.SelectorParseException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** The keys of all the selectors that could match the element. */
  static List<String> keys(Element element) {
    List<String> keys = new ArrayList<>(List.of("", element.normalName(), "#" + element.id()));
    element.classNames().forEach(name -> keys.add("." + name));
    keys.replaceAll(key -> key.toLowerCase(Locale.ROOT));
    return keys;
  }

  private static int count(String text, String pattern) {
    return (int) Pattern.compile(pattern).matcher(text).results().count();
  }
}
