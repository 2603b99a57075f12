package org.hoardlab.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublicApiTest {
  private static final String RELEASE =
      """
      package org.hoardlab.sample;
      import java.util.*;
      public class Api {
        public interface Selector { List<String> select(Size size); default void warm() {} }
        public sealed interface Shape { record Dot() implements Shape {} }
        public record Size(long bytes) implements Cloneable {}
        public enum Mode { PUSH, PULL }
        public static class Base { protected void hook() {} }
        public static final int LIMIT = 1;
        public static Selector of(Shape shape, Mode mode, Base base) { return null; }
        private void hidden() {}
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Selector of(         | Selector make(                      | Api has lost: public static
          public static Sel    | static Sel                          | Api has lost: public static
          public static Sel    | public Sel                          | Api has lost: public static
          base) {              | base) throws Exception {            | Api has lost: public static
          int LIMIT            | long LIMIT                          | has lost: public static final int LIMIT
          List<String>         | List<Object>                        | has lost: public java.util.List<java.lang.String>
          default void warm    | void more(); default void warm      | Selector newly leaves abstract more()
          default void warm() {} | void warm();                      | Selector newly leaves abstract warm()
          interface Selector   | interface Selector extends Runnable | Selector newly leaves abstract run()
          long bytes           | long bytes, int more                | Size has lost: public new(long)
          implements Cloneable | ''                                  | Size has lost: extends java.lang.Cloneable
          public record Size   | record Size                         | Size is not public
          record Dot           | record Spot                         | Dot is gone
          PUSH, PULL           | PUSH                                | Mode PULL
          static class Base    | static final class Base             | Base has lost: can be extended
          static class Base    | abstract static class Base          | Base has lost: public new()
          protected void       | protected final void                | Base has lost: protected void hook()
          """)
  void changeThatCanBreakAUserIsNamed(String from, String to, String named) throws Exception {
    assertThat(breaks(from, to)).anyMatch(found -> found.contains(named));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          private void hidden      | public void shown
          default void warm        | default void more() {} default void warm
          select(Size size);       | select(Size size); static void helper() {}
          List<String> select(Size size); | default List<String> select(Size size) { return null; }
          PUSH, PULL               | PUSH, HYBRID, PULL
          Cloneable {}             | Cloneable, Runnable { public void run() {} }
          long bytes) implements Cloneable { | long bytes, int more) implements Cloneable { public Size(long b) { this(b, 0); }
          record Dot() implements Shape { | int area(); record Dot() implements Shape { public int area() { return 0; }
          """)
  void additionIsAllowed(String from, String to) throws Exception {
    assertThat(breaks(from, to)).isEmpty();
  }

  /** Most nested types are listed only because the outer class exposes them. */
  private List<String> breaks(String from, String to) throws Exception {
    assertThat(RELEASE).contains(from);
    try (URLClassLoader before = compile("before", RELEASE);
        URLClassLoader after = compile("after", RELEASE.replace(from, to))) {
      List<String> names = List.of("org.hoardlab.sample.Api", "org.hoardlab.sample.Api$Shape$Dot");
      return PublicApi.breaks(PublicApi.list(names, before), after);
    }
  }

  private URLClassLoader compile(String name, String source) throws IOException {
    Path classes = Files.createDirectory(folder.resolve(name));
    Path file = Files.writeString(classes.resolve("Api.java"), source);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", classes.toString(), file.toString()))
        .isZero();
    return new URLClassLoader(new URL[] {classes.toUri().toURL()});
  }
}
