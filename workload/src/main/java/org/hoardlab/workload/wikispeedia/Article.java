package org.hoardlab.workload.wikispeedia;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.hoardlab.units.Bytes;

/**
 * An article as the data set has it: the start of its text, and the names of the articles that it
 * links to, without their places.
 */
record Article(Bytes size, List<String> links, String text) {
  private static final Pattern NOT_IN_URL = Pattern.compile("[^A-Za-z0-9%_.~!$&'()*+,;=:@-]+");

  /** The path at which an article is served. Names that are already escaped stay as they are. */
  static String url(String name) {
    return "/wiki/"
        + NOT_IN_URL
            .matcher(name)
            .replaceAll(
                odd ->
                    HexFormat.of()
                        .withPrefix("%")
                        .withUpperCase()
                        .formatHex(odd.group().getBytes(UTF_8)));
  }

  /**
   * Each link is put on the first mention of its target's title, longer titles first. Links whose
   * title the text does not mention follow in a list, with no words around them.
   */
  String html() {
    String folded = fold(text);
    BitSet taken = new BitSet();
    Map<Integer, String> placed = new TreeMap<>();
    Set<String> unplaced = new LinkedHashSet<>(links);
    Comparator<String> byLength = Comparator.comparingInt(name -> title(name).length());
    for (String name : unplaced.stream().sorted(byLength.reversed()).toList()) {
      String title = fold(title(name));
      int at = firstMention(folded, title, taken);
      if (at >= 0) {
        taken.set(at, at + title.length());
        placed.put(at, name);
        unplaced.remove(name);
      }
    }
    StringBuilder html = new StringBuilder("<!DOCTYPE html><p>");
    int done = 0;
    for (Map.Entry<Integer, String> link : placed.entrySet()) {
      int start = link.getKey();
      html.append(escape(text.substring(done, start)));
      done = start + title(link.getValue()).length();
      html.append(anchor(link.getValue(), text.substring(start, done)));
    }
    html.append(escape(text.substring(done))).append("</p><ul>");
    unplaced.forEach(name -> html.append("<li>").append(anchor(name, title(name))).append("</li>"));
    return html.append("</ul>").toString();
  }

  private static int firstMention(String text, String title, BitSet taken) {
    for (int at = text.indexOf(title); at >= 0; at = text.indexOf(title, at + title.length())) {
      int end = at + title.length();
      if (!isInWord(text, at - 1) && !isInWord(text, end) && taken.get(at, end).isEmpty()) {
        return at;
      }
    }
    return -1;
  }

  private static boolean isInWord(String text, int at) {
    return at >= 0 && at < text.length() && Character.isLetterOrDigit(text.charAt(at));
  }

  private static String title(String name) {
    String spaced = name.replace('_', ' ');
    try {
      return URLDecoder.decode(spaced.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return spaced;
    }
  }

  /** Converts to lower case one character at a time, so that indices stay valid. */
  private static String fold(String text) {
    char[] folded = text.toCharArray();
    for (int i = 0; i < folded.length; i++) {
      folded[i] = Character.toLowerCase(folded[i]);
    }
    return new String(folded);
  }

  private static String anchor(String name, String words) {
    return "<a href=\"" + escape(url(name)) + "\">" + escape(words) + "</a>";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
