package org.hoardlab.workload.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.units.Bytes;
import org.jsoup.nodes.Element;

/**
 * The files of a site, listed once. A URL is only ever looked up in that list and never made into a
 * path, so none can reach outside the folder. Hidden files, and links that leave it, are not
 * listed.
 */
final class SiteFolder {
  private static final int MAX_FILES = 100_000;

  /** Gives relative references something to resolve against. Nothing is fetched from it. */
  static final String ORIGIN = "http://site.invalid";

  /** A file of the site, under its percent-encoded URL. */
  record File(String url, Path path, Bytes size) implements Resource {
    @Override
    public String contentType() {
      return ContentTypes.of(url);
    }

    @Override
    public InputStream open() throws IOException {
      return Files.newInputStream(path, LinkOption.NOFOLLOW_LINKS);
    }

    @Override
    public Resource compressed() {
      return Gzipped.of(this);
    }
  }

  /** By decoded path. */
  private final Map<String, File> files = new TreeMap<>();

  SiteFolder(Path folder) throws IOException {
    Path root = folder.toRealPath();
    Files.walkFileTree(
        root,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path path, BasicFileAttributes unused) {
            return isHidden(root, path) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path path, BasicFileAttributes unused)
              throws IOException {
            add(root, path);
            if (files.size() > MAX_FILES) {
              throw new BadInputException(
                  folder, 0, "holds more than the limit of " + MAX_FILES + " files");
            }
            return FileVisitResult.CONTINUE;
          }
        });
  }

  private void add(Path root, Path path) throws IOException {
    if (!Files.isRegularFile(path) || isHidden(root, path)) {
      return;
    }
    Path real = path.toRealPath();
    if (real.startsWith(root) && !isHidden(root, real)) {
      String url = "/" + root.toUri().relativize(path.toUri()).toASCIIString();
      files.put(decoded(url), new File(url, real, new Bytes(Files.size(real))));
    }
  }

  private static boolean isHidden(Path root, Path path) {
    for (Path name : root.relativize(path)) {
      if (name.toString().startsWith(".")) {
        return true;
      }
    }
    return false;
  }

  Collection<File> files() {
    return files.values();
  }

  /**
   * The file that a web server would answer with: a query is ignored, and a folder has an index.
   */
  Optional<File> find(String url) {
    String path = decoded(url.split("[?#]", 2)[0]);
    String folder = path.endsWith("/") ? path : path + "/";
    return Stream.of(path, folder + "index.html", folder + "index.htm")
        .map(files::get)
        .filter(Objects::nonNull)
        .findFirst();
  }

  /** The file that a reference leads to, from the page or style sheet at an absolute URL. */
  Optional<File> find(String base, String reference) {
    String absolute = absolute(base, reference);
    return absolute.startsWith(ORIGIN + "/")
        ? find(absolute.substring(ORIGIN.length()))
        : Optional.empty();
  }

  /** Empty for a reference that names nothing, or only a place in the same file. */
  private static String absolute(String base, String reference) {
    Element link = new Element("a").attr("href", reference.strip());
    link.setBaseUri(base);
    return reference.isBlank() || reference.strip().startsWith("#") ? "" : link.absUrl("href");
  }

  private static String decoded(String url) {
    try {
      return URLDecoder.decode(url.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      return url; // Not an escape, so the percent sign is literal.
    }
  }
}
