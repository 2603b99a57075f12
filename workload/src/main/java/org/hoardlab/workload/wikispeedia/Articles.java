package org.hoardlab.workload.wikispeedia;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Bytes;

/** Articles from a file with a JSON object on each line: name, bytes, links and text. */
public final class Articles {
  static final Bytes MAX_FILE = Bytes.mega(100);
  static final int MAX_ARTICLES = 200_000;
  static final int MAX_LINKS_EACH = 2_000;
  static final int MAX_LINKS = 2_000_000;

  private static final JsonMapper JSON =
      JsonMapper.builder().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).build();

  private final Map<String, Article> byUrl = new HashMap<>();
  private final Map<String, String> rendered = new ConcurrentHashMap<>();

  private Articles() {}

  public static Articles read(Path file) {
    Articles articles = new Articles();
    long links = 0;
    try (TextFile lines = TextFile.open(file, MAX_FILE)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (!line.isBlank()) {
          links += articles.add(parse(line, lines), lines).links().size();
        }
        if (articles.byUrl.size() > MAX_ARTICLES || links > MAX_LINKS) {
          throw lines.problem(
              "past the limit of " + MAX_ARTICLES + " articles or " + MAX_LINKS + " links");
        }
      }
    }
    if (articles.byUrl.isEmpty()) {
      throw new BadInputException(file, 0, "holds no articles");
    }
    return articles;
  }

  /** The article at a URL as a web page, or an empty string if there is none. */
  public String html(String url) {
    Article article = byUrl.get(url);
    return article == null ? "" : rendered.computeIfAbsent(url, key -> article.html());
  }

  /** The size of the whole article, of which {@link #html} has only the start. */
  public Optional<Bytes> size(String url) {
    return Optional.ofNullable(byUrl.get(url)).map(Article::size);
  }

  private static JsonNode parse(String line, TextFile lines) {
    try {
      return JSON.readTree(line);
    } catch (JsonProcessingException e) {
      throw lines.problem("expected one article as a JSON object: " + e.getOriginalMessage());
    }
  }

  private Article add(JsonNode json, TextFile lines) {
    JsonNode name = json.path("name");
    JsonNode bytes = json.path("bytes");
    JsonNode links = json.path("links");
    JsonNode text = json.path("text");
    require(isName(name), "\"name\" must be the article's name", lines);
    require(
        bytes.isInt() && bytes.intValue() >= 0, "\"bytes\" must be a whole number of bytes", lines);
    require(
        links.isArray() && links.valueStream().allMatch(Articles::isName),
        "\"links\" must be a list of names",
        lines);
    require(links.size() <= MAX_LINKS_EACH, "more than " + MAX_LINKS_EACH + " links", lines);
    require(text.isTextual(), "\"text\" must be the article's text", lines);
    Article article =
        new Article(
            new Bytes(bytes.intValue()),
            links.valueStream().map(JsonNode::textValue).toList(),
            text.textValue());
    boolean isNew = byUrl.putIfAbsent(Article.url(name.textValue()), article) == null;
    require(isNew, "a second article named '" + name.textValue() + "'", lines);
    return article;
  }

  private static boolean isName(JsonNode json) {
    return json.isTextual() && !json.textValue().isBlank();
  }

  private static void require(boolean holds, String cause, TextFile lines) {
    if (!holds) {
      throw lines.problem(cause);
    }
  }
}
