package org.hoardlab.workload.web;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.workload.web.SiteFolder.File;
import org.hoardlab.workload.web.StyleSheet.Declaration;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * Works out which images and fonts a page's style sheets really load: those of the rules that win
 * for an element that is shown. Sheets name far more, such as every font in four formats.
 */
final class Cascade {
  private static final Pattern VARIABLE =
      Pattern.compile("var\\(\\s*+(--[\\w-]++)\\s*+,?([^()]*+)\\)");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(\\p{XDigit}{1,5})");
  private static final Set<String> INHERITED =
      Set.of("font-family", "font-weight", "font-style", "list-style", "cursor");
  private static final Set<String> BOLD =
      Set.of("b", "strong", "th", "h1", "h2", "h3", "h4", "h5", "h6");
  private static final Set<String> ITALIC = Set.of("i", "em", "cite", "var", "dfn", "address");
  private static final Set<String> OWN_FONT =
      Set.of("code", "pre", "kbd", "samp", "tt", "button", "input", "select", "textarea");
  private static final Set<String> UNSHOWN = Set.of("head", "script", "style", "title");

  /** The styles of an element, or of its ::before or ::after pseudo-element. */
  private record Style(@Nullable Style parent, Map<String, Declaration> own, boolean shown) {
    Optional<Declaration> find(String property) {
      boolean inherits = INHERITED.contains(property) || property.startsWith("--");
      for (Style style = this; style != null; style = inherits ? style.parent : null) {
        Declaration found = style.own.get(property);
        if (found != null && !found.value().equals("inherit")) {
          return Optional.of(found);
        }
      }
      return Optional.empty();
    }

    /** A property's value, with CSS variables substituted for up to four rounds. */
    String value(String property) {
      String value = find(property).map(Declaration::value).orElse("");
      for (int round = 0; round < 4 && value.contains("var(") && value.length() < 10_000; round++) {
        value =
            VARIABLE
                .matcher(value)
                .replaceAll(
                    it ->
                        Matcher.quoteReplacement(
                            find(it.group(1).toLowerCase(Locale.ROOT))
                                .map(Declaration::value)
                                .orElse(it.group(2))));
      }
      return value;
    }
  }

  private record Match(int sheet, StyleSheet.Rule rule) {}

  private final Document page;
  private final List<StyleSheet> sheets;
  private final StyleSheet inline;
  private final List<FontFace> fonts;
  private final IdentityHashMap<Element, Style> styles = new IdentityHashMap<>();
  private final Map<File, StyleSheet> loaded = new LinkedHashMap<>();

  /**
   * Takes the sheets that apply, in the order of the cascade.
   *
   * @param inline an empty sheet at the page's own place, for its style attributes
   */
  Cascade(Document page, List<StyleSheet> sheets, StyleSheet inline) {
    this.page = page;
    this.sheets = sheets;
    this.inline = inline;
    fonts = sheets.stream().flatMap(sheet -> sheet.fonts.stream()).toList();
  }

  /** Each file, with the sheet that names it. */
  Map<File, StyleSheet> loadedFiles() {
    if (!fonts.isEmpty()) {
      page.getAllElements().forEach(this::load);
    } else {
      // Without web fonts, only elements that match a rule with an image can load a file.
      sheets.forEach(
          sheet ->
              sheet.loading.forEach(
                  rule -> page.select(rule.selector().evaluator()).forEach(this::load)));
      page.select("[style*=url]").forEach(this::load);
    }
    return loaded;
  }

  private void load(Element element) {
    Style style = styleOf(element);
    if (style.shown) {
      load(style, element.ownText());
      for (String part : List.of("before", "after")) {
        Style added = style(style, declared(element, part));
        String content = added.value("content");
        if (added.shown && !List.of("", "none", "normal").contains(content)) {
          load(
              added,
              ESCAPE
                  .matcher(content.replaceAll("[\"']|url\\(.*", ""))
                  .replaceAll(
                      it ->
                          Matcher.quoteReplacement(
                              Character.toString(Integer.parseInt(it.group(1), 16)))));
        }
      }
    }
  }

  private void load(Style style, String text) {
    for (String property : StyleSheet.IMAGES) {
      Declaration named = style.own.get(property);
      if (named != null) {
        named
            .sheet()
            .files(style.value(property))
            .forEach(file -> loaded.putIfAbsent(file, named.sheet()));
      }
    }
    if (!text.isBlank() && !fonts.isEmpty()) {
      FontFace.match(
              fonts,
              style.value("font-family"),
              style.value("font-weight"),
              style.value("font-style"),
              text)
          .forEach(face -> loaded.putIfAbsent(face.file(), face.sheet()));
    }
  }

  /** The parser bounds the depth of a page, and so of this recursion. */
  private Style styleOf(Element element) {
    Style style = styles.get(element);
    if (style == null) {
      Element parent = element.parent();
      Map<String, Declaration> own = byBrowser(element);
      own.putAll(declared(element, ""));
      style = style(parent == null ? null : styleOf(parent), own);
      styles.put(element, style);
    }
    return style;
  }

  private static Style style(@Nullable Style parent, Map<String, Declaration> own) {
    return new Style(
        parent,
        own,
        (parent == null || parent.shown)
            && !new Style(parent, own, true).value("display").equals("none"));
  }

  /** The declarations of the browser's default style sheet. */
  private Map<String, Declaration> byBrowser(Element element) {
    Map<String, Declaration> own = new HashMap<>();
    BiConsumer<String, String> put =
        (property, value) -> own.put(property, new Declaration(value, false, inline));
    String tag = element.normalName();
    Element parent = element.parent();
    boolean folded =
        parent != null
            && parent.nameIs("details")
            && !parent.hasAttr("open")
            && !tag.equals("summary");
    if (UNSHOWN.contains(tag)
        || element.hasAttr("hidden")
        || folded
        || (tag.equals("dialog") && !element.hasAttr("open"))) {
      put.accept("display", "none");
    }
    if (BOLD.contains(tag)) {
      put.accept("font-weight", "bold");
    } else if (ITALIC.contains(tag)) {
      put.accept("font-style", "italic");
    } else if (OWN_FONT.contains(tag)) {
      put.accept("font-family", "monospace");
    }
    return own;
  }

  /** The winning declarations for an element, or for its ::before or ::after pseudo-element. */
  private Map<String, Declaration> declared(Element element, String pseudo) {
    List<Match> matches = new ArrayList<>();
    for (String key : CssSelector.keys(element)) {
      for (int sheet = 0; sheet < sheets.size(); sheet++) {
        for (StyleSheet.Rule rule : sheets.get(sheet).rules(key)) {
          if (rule.selector().pseudo().equals(pseudo)
              && rule.selector().evaluator().matches(page, element)) {
            matches.add(new Match(sheet, rule));
          }
        }
      }
    }
    matches.sort(
        Comparator.comparingInt((Match it) -> it.rule.selector().specificity())
            .thenComparingInt(Match::sheet)
            .thenComparingInt(it -> it.rule.order()));
    Map<String, Declaration> winners = new HashMap<>();
    BiConsumer<String, Declaration> offer =
        (property, later) ->
            winners.merge(
                property,
                later,
                (earlier, unused) -> earlier.important() && !later.important() ? earlier : later);
    matches.forEach(match -> match.rule.declarations().forEach(offer));
    if (pseudo.isEmpty() && element.hasAttr("style")) {
      inline.declarations(element.attr("style")).forEach(offer);
    }
    return winners;
  }
}
