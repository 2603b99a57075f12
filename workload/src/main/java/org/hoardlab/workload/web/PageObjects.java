package org.hoardlab.workload.web;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.workload.web.SiteFolder.File;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * The files that a browser loads for one page of a site, each once, and after the file that names
 * it. No script is run.
 */
final class PageObjects {
  private static final int DEEPEST = 16;
  private static final String NAMING =
      "link[href], style, script[src], img, input[type=image], embed, object, iframe, frame, video[poster], [background], image, use, meta[http-equiv=refresh]";
  private static final Pattern REDIRECT =
      Pattern.compile("(?i)^\\s*0\\s*[;,]\\s*(?:url\\s*=\\s*)?['\"]?([^'\"]*).*");
  private static final Pattern SCRIPT_TYPE =
      Pattern.compile("(?i)|module|(text|application)/(x-)?(java|ecma)script");
  private static final Pattern MODULE_IMPORT =
      Pattern.compile("\\b(?:from|import)\\s*+[\"']([./][^\"'\\s]*+)[\"']");
  private static final Pattern CANDIDATE =
      Pattern.compile("([^\\s,]\\S*?)(?:\\s++(\\d{1,9}(?:\\.\\d+)?)([xw]))?\\s*+(?:,\\s*+|$)");

  private final SiteReader site;
  private final File page;
  private final List<WebPage.Embedded> objects = new ArrayList<>();
  private final Map<File, Integer> places = new HashMap<>();

  private PageObjects(SiteReader site, File page) {
    this.site = site;
    this.page = page;
  }

  static List<WebPage.Embedded> of(SiteReader site, File page, Document html) {
    PageObjects found = new PageObjects(site, page);
    found.addDocument(html, WebPage.DOCUMENT, 0);
    // The browser fetches the favicon by itself, so that is no part of a page. An icon with another
    // name is part of the page.
    Optional.ofNullable(html.select("link[rel~=(?i)(^|\\s)icon($|\\s)]").last())
        .flatMap(icon -> site.folder.find(html.baseUri(), icon.attr("href")))
        .filter(icon -> !icon.url().contains("favicon"))
        .ifPresent(icon -> found.add(icon, WebPage.DOCUMENT));
    return found.objects;
  }

  private void addDocument(Document html, int place, int depth) {
    String base = html.baseUri();
    // The sheets that apply, in the order of the cascade, each with the index of the file that
    // holds it.
    Map<StyleSheet, Integer> sheets = new LinkedHashMap<>();
    html.select("noscript, template").remove();
    for (Element element : html.select(NAMING)) {
      Optional<File> file = site.folder.object(base, reference(element));
      List<String> relations =
          List.of(element.attr("rel").toLowerCase(Locale.ROOT).split("\\s+", -1));
      boolean applies = MediaQuery.holds(element.attr("media")) && !relations.contains("alternate");
      if (element.nameIs("style")) {
        addSheet(new StyleSheet(element.data(), site.folder, base), place, applies, sheets, depth);
      }
      if (file.isEmpty()) {
        continue;
      }
      if (element.nameIs("link") && relations.contains("stylesheet")) {
        addSheet(file.get(), place, applies, sheets, depth);
      } else if (element.nameIs("script") && element.attr("type").equals("module")) {
        addModule(file.get(), place, depth);
      } else if (add(file.get(), place) && file.get().isHtml() && depth < DEEPEST) {
        addDocument(site.parse(file.get()), objects.size() - 1, depth + 1);
      }
    }
    new Cascade(html, List.copyOf(sheets.keySet()), new StyleSheet("", site.folder, base))
        .loadedFiles()
        .forEach((file, sheet) -> add(file, sheets.getOrDefault(sheet, place)));
  }

  /** The URL that the element loads, or an empty string. */
  private static String reference(Element element) {
    return switch (element.normalName()) {
      case "link" ->
          element.attr("rel").matches("(?i).*(stylesheet|preload).*")
                  && !element.hasAttr("disabled")
              ? element.attr("href")
              : "";
      case "script" ->
          SCRIPT_TYPE.matcher(element.attr("type")).matches() && !element.hasAttr("nomodule")
              ? element.attr("src")
              : "";
      case "meta" ->
          REDIRECT
              .matcher(element.attr("content"))
              .results()
              .findFirst()
              .map(it -> it.group(1))
              .orElse("");
      case "img" -> image(element);
      case "object" -> element.attr("data");
      case "video" -> element.attr("poster");
      case "image", "use" ->
          element.hasAttr("href") ? element.attr("href") : element.attr("xlink:href");
      default -> element.hasAttr("background") ? element.attr("background") : element.attr("src");
    };
  }

  /** Of an image's sources, the smallest that is sharp on the screen. */
  private static String image(Element image) {
    Element chosen =
        image.siblingElements().stream()
            .filter(it -> it.nameIs("source") && MediaQuery.holds(it.attr("media")))
            .findFirst()
            .orElse(image);
    Matcher lastSize = Pattern.compile("(\\d{1,9})px\\s*$").matcher(chosen.attr("sizes"));
    double width = lastSize.find() ? Double.parseDouble(lastSize.group(1)) : MediaQuery.WIDTH;
    NavigableMap<Double, String> byDensity = new TreeMap<>();
    CANDIDATE
        .matcher(chosen.attr("srcset").length() > 10_000 ? "" : chosen.attr("srcset"))
        .results()
        .forEach(
            it ->
                byDensity.putIfAbsent(
                    it.group(2) == null
                        ? 1
                        : Double.parseDouble(it.group(2)) / (it.group(3).equals("w") ? width : 1),
                    it.group(1)));
    if (byDensity.isEmpty()
        || (chosen.hasAttr("src") && !chosen.attr("srcset").matches("(?s).*\\dw.*"))) {
      byDensity.putIfAbsent(1.0, image.attr("src"));
    }
    return Objects.requireNonNullElse(byDensity.ceilingEntry(1.0), byDensity.lastEntry())
        .getValue();
  }

  private void addSheet(
      File file, int after, boolean applies, Map<StyleSheet, Integer> sheets, int depth) {
    if ((add(file, after) || applies) && !sheets.containsKey(site.sheet(file))) {
      addSheet(site.sheet(file), places.getOrDefault(file, after), applies, sheets, depth);
    }
  }

  private void addSheet(
      StyleSheet sheet, int place, boolean applies, Map<StyleSheet, Integer> sheets, int depth) {
    // The sheet is added before its imports, so that an import cycle ends. It is then moved after
    // them, because their rules come first.
    sheets.put(sheet, place);
    for (StyleSheet.Import imported :
        depth < DEEPEST ? sheet.imports : List.<StyleSheet.Import>of()) {
      addSheet(imported.file(), place, applies && imported.applies(), sheets, depth + 1);
    }
    sheets.remove(sheet);
    if (applies) {
      sheets.put(sheet, place);
    }
  }

  private void addModule(File file, int after, int depth) {
    if (add(file, after) && depth < DEEPEST) {
      int place = objects.size() - 1;
      MODULE_IMPORT
          .matcher(site.text(file))
          .results()
          .flatMap(it -> site.folder.object(SiteFolder.ORIGIN + file.url(), it.group(1)).stream())
          .toList()
          .forEach(imported -> addModule(imported, place, depth + 1));
    }
  }

  /** Adds a file, and returns whether it exists and is new to the page. */
  private boolean add(File file, int after) {
    if (file.isMissing()) {
      site.missing.add(file.url());
      return false;
    }
    boolean added = !file.equals(page) && places.putIfAbsent(file, objects.size()) == null;
    if (added) {
      objects.add(new WebPage.Embedded(file.url(), file.size(), after, site.folder.served(file)));
    }
    return added;
  }
}
