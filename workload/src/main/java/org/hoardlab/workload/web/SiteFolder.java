package org.hoardlab.workload.web;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.hoardlab.input.BadInputException;
import org.hoardlab.units.Bytes;

/**
 * The files of a site, listed once. A URL is only ever looked up in that list and never made into a
 * path, so none can reach outside the folder. Hidden files, and symbolic links that point outside
 * the folder, are not listed.
 */
final class SiteFolder {
  private static final int MAX_FILES = 100_000;

  /** Gives relative references something to resolve against. Nothing is fetched from it. */
  static final String ORIGIN = "http://site.invalid";

  /**
   * The name of a folder in which wget keeps one host's files. On Windows, a port follows a plus.
   */
  private static final Pattern HOST =
      Pattern.compile("(?i)(([\\w-]+\\.)+[a-z]{2,}|localhost|\\d+(\\.\\d+){3})([:+]\\d+)?");

  private static final Pattern NOT_ON_WINDOWS = Pattern.compile("[\\\\|:?\"*<>]");

  /**
   * A file of the site, under its percent-encoded URL; or one that is missing, under its whole URL.
   */
  record File(String url, Path path, Bytes size, String contentType) implements Resource {
    boolean isMissing() {
      return !url.startsWith("/");
    }

    boolean isHtml() {
      return contentType.equals(ContentTypes.HTML);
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

  /**
   * Whether the site has a folder for each host, as wget's output does, and no page outside those
   * folders.
   */
  private final boolean spansHosts;

  /** The path of the host's folder that has the most pages; empty unless it spans hosts. */
  private final String mainFolder;

  /**
   * The host whose absolute URLs lead to these files. It starts as the folder's name, which wget
   * takes from the host.
   */
  private String ownHost;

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
    ownHost =
        withoutWww(String.valueOf(root.getFileName()).toLowerCase(Locale.ROOT).replace('+', ':'));
    Map<String, Long> pages =
        files.values().stream()
            .filter(File::isHtml)
            .collect(groupingBy(file -> topFolder(file.url), TreeMap::new, counting()));
    spansHosts = pages.keySet().stream().allMatch(name -> HOST.matcher(name).matches());
    mainFolder =
        pages.entrySet().stream()
            .filter(unused -> spansHosts)
            .max(Map.Entry.comparingByValue())
            .map(most -> "/" + most.getKey())
            .orElse("");
  }

  private void add(Path root, Path path) throws IOException {
    if (!Files.isRegularFile(path) || isHidden(root, path)) {
      return;
    }
    Path real = path.toRealPath();
    if (real.startsWith(root) && !isHidden(root, real)) {
      String url = "/" + root.toUri().relativize(path.toUri()).toASCIIString();
      String type = ContentTypes.ofFile(String.valueOf(path.getFileName()), real);
      files.put(Addresses.decoded(url), new File(url, real, new Bytes(Files.size(real)), type));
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

  boolean spansHosts() {
    return spansHosts;
  }

  String ownHost() {
    return ownHost;
  }

  void setOwnHost(String host) {
    ownHost = host;
  }

  /** Each host of a mirror has connections of its own. */
  Served served(File file) {
    return spansHosts ? Served.by(topFolder(file.url)) : Served.PLAIN;
  }

  /**
   * The file that answers a request. In a mirror of several hosts, a URL without a host refers to
   * the main one.
   */
  Optional<File> find(String url) {
    if (!spansHosts) {
      return at(url);
    }
    return Addresses.isWeb(url) ? atHost(url) : at(url).or(() -> at(mainFolder + url));
  }

  /** The file that a reference leads to, from the page or style sheet at an absolute URL. */
  Optional<File> find(String base, String reference) {
    String url = Addresses.resolve(base, reference);
    if (url.startsWith(ORIGIN + "/")) {
      String path = url.substring(ORIGIN.length());
      return spansHosts
          ? at("/" + topFolder(Addresses.path(base)) + path).or(() -> at(path))
          : at(path);
    }
    if (!Addresses.isWeb(url)) {
      return Optional.empty();
    }
    boolean own = withoutWww(Addresses.host(url)).equals(ownHost);
    return atHost(url).or(() -> own ? at(Addresses.path(url)) : Optional.empty());
  }

  /**
   * As {@link #find(String, String)}, for an object that a browser would load. If the folder lacks
   * the object, the result is a missing file.
   */
  Optional<File> object(String base, String reference) {
    return find(base, reference)
        .or(
            () ->
                Optional.of(Addresses.resolve(base, reference))
                    .filter(Addresses::isWeb)
                    .map(url -> new File(Addresses.plain(url), Path.of(""), Bytes.ZERO, "")));
  }

  static String withoutWww(String host) {
    return host.startsWith("www.") ? host.substring("www.".length()) : host;
  }

  /**
   * The file that holds a path's answer. A folder has an index. Wget keeps the query in a file's
   * name, after {@code ?} or on Windows {@code @}, and may add an extension, or a number if a
   * folder has the name. If no file has the query, it is ignored.
   */
  private Optional<File> at(String url) {
    String[] parts = url.split("#", 2)[0].split("\\?", 2);
    String path = Addresses.decoded(parts[0]);
    String folder = path.endsWith("/") ? path : path + "/";
    for (String query : parts.length == 1 ? List.of("") : inFileName(parts[1])) {
      for (String extension : List.of("", ".html", ".css", ".1")) {
        for (String name : List.of(path, folder + "index.html", folder + "index.htm")) {
          File file = files.get(name + query + extension);
          if (file != null) {
            return Optional.of(file);
          }
        }
      }
    }
    return Optional.empty();
  }

  /** The file for an absolute URL, in the folder of its host. */
  private Optional<File> atHost(String url) {
    String host = Addresses.host(url);
    String path = Addresses.path(url);
    return at("/" + host + path).or(() -> at("/" + host.replace(':', '+') + path));
  }

  /** The suffixes that a query may add to a file's name. The last suffix is empty. */
  private static List<String> inFileName(String query) {
    String unix = Addresses.decoded(query).replace("/", "%2F");
    String windows =
        NOT_ON_WINDOWS
            .matcher(unix)
            .replaceAll(it -> "%%%02X".formatted((int) it.group().charAt(0)));
    return List.of("?" + unix, "@" + windows, "");
  }

  /** Empty for a file at the top. */
  private static String topFolder(String path) {
    return path.substring(1, Math.max(1, path.indexOf('/', 1)));
  }
}
