package org.hoardlab.workload.web;

import java.net.URL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.workload.web.SiteFolder.File;

/** As much of a style sheet as decides which files a browser loads for it. */
final class StyleSheet {
  /** The properties that can name an image, each by its shorthand. */
  static final List<String> IMAGES =
      List.of("background", "list-style", "border-image", "mask", "content", "cursor");

  private static final Pattern URL =
      Pattern.compile("(?i)url\\(\\s*+[\"']?([^\"'()]*+)[\"']?\\s*+\\)");
  private static final Pattern IMPORT =
      Pattern.compile("(?is)@import\\s*+(?:url\\(\\s*+)?[\"']?([^\"'()]++)[\"']?\\s*+\\)?(.*)");
  private static final Pattern FONT =
      Pattern.compile(
          "(?is)(.{0,100}?)(?:[\\d.]++(?:px|pt|r?em|%)|small|medium|large)(?:\\s*+/\\s*+\\S++)?\\s++(.*)");
  private static final Pattern WEIGHT = Pattern.compile("bold|[1-9]00");
  private static final int DEEPEST = 16;

  /** Another sheet that this one names. It is loaded even if it does not apply to the screen. */
  record Import(File file, boolean applies) {}

  /** A property's value, with the sheet against which its URLs are resolved. */
  record Declaration(String value, boolean important, StyleSheet sheet) {}

  /**
   * One selector with its declarations.
   *
   * @param order its place in the sheet
   */
  record Rule(CssSelector selector, int order, Map<String, Declaration> declarations) {}

  final List<Import> imports = new ArrayList<>();
  final List<FontFace> fonts = new ArrayList<>();

  /** The rules that may load an image. */
  final List<Rule> loading = new ArrayList<>();

  private final Map<String, List<Rule>> byKey = new HashMap<>();
  private final SiteFolder site;
  private final String base;
  private int rules;

  /** Reads the text of the sheet, or of the page, at that absolute URL. */
  StyleSheet(String css, SiteFolder site, String base) {
    this.site = site;
    this.base = base;
    read(css, 0);
  }

  /** The rules whose selector has that {@link CssSelector#key}. */
  List<Rule> rules(String key) {
    return byKey.getOrDefault(key, List.of());
  }

  /** The files that a value of this sheet names, which may be missing. */
  List<File> files(String value) {
    return URL.matcher(value)
        .results()
        .flatMap(url -> site.object(base, url.group(1)).stream())
        .toList();
  }

  /** The relevant declarations in a rule's body or a style attribute, by property. */
  Map<String, Declaration> declarations(String body) {
    Map<String, Declaration> declarations = new HashMap<>();
    properties(body)
        .forEach(
            (name, written) -> {
              String value = written.replaceFirst("(?i)!\\s*important$", "").strip();
              BiConsumer<String, String> put =
                  (property, text) ->
                      declarations.put(
                          property, new Declaration(text, value.length() < written.length(), this));
              String shorthand =
                  name.replaceFirst("^-webkit-", "")
                      .replaceFirst("(?<!^border)-image$|-source$", "");
              Matcher font = FONT.matcher(value);
              if (IMAGES.contains(shorthand)) {
                put.accept(shorthand, value);
              } else if (name.startsWith("--")
                  || List.of("display", "font-family", "font-weight", "font-style")
                      .contains(name)) {
                put.accept(name, value);
              } else if (name.equals("font") && font.matches()) {
                put.accept("font-family", font.group(2));
                put.accept("font-style", font.group(1).contains("italic") ? "italic" : "normal");
                put.accept(
                    "font-weight",
                    WEIGHT
                        .matcher(font.group(1))
                        .results()
                        .map(MatchResult::group)
                        .findFirst()
                        .orElse("normal"));
              }
            });
    return declarations;
  }

  /** Whether any of the declarations could name a file. */
  static boolean mayLoad(Map<String, Declaration> declarations) {
    return declarations.entrySet().stream()
        .anyMatch(
            it ->
                IMAGES.contains(it.getKey())
                    && (it.getValue().value.contains("var(")
                        || !it.getValue().sheet.files(it.getValue().value).isEmpty()));
  }

  private void read(String css, int depth) {
    for (CssBlock block : CssBlock.parse(css)) {
      String head = block.head().toLowerCase(Locale.ROOT);
      Matcher imported = IMPORT.matcher(block.head());
      if (imported.matches()) {
        site.object(base, imported.group(1))
            .ifPresent(
                file ->
                    imports.add(
                        new Import(
                            file,
                            MediaQuery.holds(
                                imported.group(2).replaceFirst("layer(\\(.*?\\))?", "")))));
      } else if (head.equals("@font-face")) {
        FontFace.of(properties(block.body()), this).ifPresent(fonts::add);
      } else if (!head.startsWith("@")) {
        addRules(block);
      } else if (depth < DEEPEST
          && (head.startsWith("@media")
              ? MediaQuery.holds(head.substring("@media".length()))
              : head.matches("(?s)@(layer|container|supports(?!\\s*not)).*"))) {
        read(block.body(), depth + 1);
      }
    }
  }

  private void addRules(CssBlock block) {
    Map<String, Declaration> declarations = declarations(block.body());
    for (String text : declarations.isEmpty() ? List.<String>of() : CssBlock.split(block.head())) {
      CssSelector.parse(text)
          .ifPresent(
              selector -> {
                Rule rule = new Rule(selector, rules++, declarations);
                byKey.computeIfAbsent(selector.key(), unused -> new ArrayList<>()).add(rule);
                if (mayLoad(declarations)) {
                  loading.add(rule);
                }
              });
    }
  }

  /** The properties in order. Of duplicates, the last counts. */
  private static Map<String, String> properties(String body) {
    Map<String, String> properties = new LinkedHashMap<>();
    for (CssBlock block : CssBlock.parse(body)) {
      String[] parts = block.head().split(":", 2);
      if (parts.length == 2 && block.body().isEmpty()) {
        String name = parts[0].strip().toLowerCase(Locale.ROOT);
        properties.remove(name);
        properties.put(name, parts[1].strip());
      }
    }
    return properties;
  }
}
