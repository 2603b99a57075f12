package org.hoardlab.workload.web;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hoardlab.workload.web.SiteFolder.File;

/**
 * A font of the site, which a browser loads only for text that is set in it.
 *
 * @param lightest with {@code heaviest}, its weights
 * @param ranges the first and last code point of each range that it has glyphs for
 */
record FontFace(
    String family,
    int lightest,
    int heaviest,
    boolean italic,
    List<List<Integer>> ranges,
    File file,
    StyleSheet sheet) {
  private static final Pattern RANGE =
      Pattern.compile("(?i)U\\+([\\da-f?]{1,6})(?:-([\\da-f]{1,6}))?");
  private static final Pattern UNREADABLE =
      Pattern.compile("(?is).*(\\.eot|\\.svg|embedded-opentype).*");

  /**
   * Empty unless the site has the font in a format that browsers read. No font is assumed to be
   * installed locally.
   */
  static Optional<FontFace> of(Map<String, String> properties, StyleSheet sheet) {
    String[] weights = properties.getOrDefault("font-weight", "normal").split("\\s+", -1);
    List<List<Integer>> ranges =
        RANGE
            .matcher(properties.getOrDefault("unicode-range", "U+0-10FFFF"))
            .results()
            .map(
                it ->
                    List.of(
                        Integer.parseInt(it.group(1).replace('?', '0'), 16),
                        Integer.parseInt(
                            Objects.requireNonNullElse(it.group(2), it.group(1)).replace('?', 'F'),
                            16)))
            .toList();
    return CssBlock.split(properties.getOrDefault("src", "")).stream()
        .filter(source -> !UNREADABLE.matcher(source).matches())
        .flatMap(source -> sheet.files(source).stream())
        // Take the first file that exists, as a browser falls back on the next source.
        .min(Comparator.comparing(File::isMissing))
        .map(
            file ->
                new FontFace(
                    name(properties.getOrDefault("font-family", "")),
                    weight(weights[0]),
                    weight(weights[weights.length - 1]),
                    isItalic(properties.getOrDefault("font-style", "")),
                    ranges,
                    file,
                    sheet));
  }

  /** The faces that text is set in, by the matching rules of CSS Fonts. */
  static List<FontFace> match(
      List<FontFace> faces, String families, String weight, String style, String text) {
    List<FontFace> used = new ArrayList<>();
    String rest = text;
    for (String family : CssBlock.split(families)) {
      if (rest.isBlank() || family.matches("(sans-)?serif|monospace|system-ui")) {
        break;
      }
      ToIntFunction<FontFace> distance = face -> face.distance(weight(weight), isItalic(style));
      List<FontFace> named =
          faces.stream().filter(face -> face.family.equals(name(family))).toList();
      int least = named.stream().mapToInt(distance).min().orElse(0);
      // Of faces that are alike, the last counts.
      for (int i = named.size() - 1; i >= 0; i--) {
        FontFace face = named.get(i);
        if (distance.applyAsInt(face) == least && rest.codePoints().anyMatch(face::has)) {
          used.add(face);
          rest =
              rest.codePoints()
                  .filter(letter -> !face.has(letter))
                  .mapToObj(Character::toString)
                  .collect(Collectors.joining());
        }
      }
    }
    return used;
  }

  private boolean has(int letter) {
    return ranges.stream().anyMatch(range -> range.get(0) <= letter && letter <= range.get(1));
  }

  /**
   * How badly this face matches. The style counts first. Then bold text prefers a heavier face, and
   * other text a weight of up to 500.
   */
  private int distance(int wanted, boolean wantsItalic) {
    int nearest = Math.max(lightest, Math.min(heaviest, wanted));
    boolean preferred = wanted > 500 ? nearest >= wanted : nearest <= (wanted < 400 ? wanted : 500);
    return (italic == wantsItalic ? 0 : 10_000)
        + (preferred ? 0 : 1_000)
        + Math.abs(nearest - wanted);
  }

  private static String name(String family) {
    return family.replaceAll("[\"']", "").strip().toLowerCase(Locale.ROOT);
  }

  private static int weight(String text) {
    return text.matches("\\d{1,4}") ? Integer.parseInt(text) : text.startsWith("bold") ? 700 : 400;
  }

  private static boolean isItalic(String style) {
    return style.startsWith("italic") || style.startsWith("oblique");
  }
}
