package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hoardlab.delivery.Delivery;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.prefetching.PrefetchMethod;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Users' own methods, compiled apart and put on the class path of a hoardlab of its own. */
class FailingPluginTest {
  private static final String SOURCE =
      """
      import java.util.List;
      import org.hoardlab.hoarding.*;
      import org.hoardlab.prefetching.*;
      import org.hoardlab.units.Bytes;

      public class Mine {
        public static class Endless implements Selector {
          public HoardList select(Knowledge known, ProfileMix mix, Bytes room) { return select(known, mix, room); }
        }
        public static class Sleepy implements Selector {
          public HoardList select(Knowledge known, ProfileMix mix, Bytes room) { while (true) java.util.concurrent.locks.LockSupport.park(); }
        }
        public static class Forgetful implements org.hoardlab.delivery.Delivery {
          public org.hoardlab.delivery.StationHalf onStation(org.hoardlab.delivery.StationContext station) { return null; }
        }
        public static class Clumsy implements PrefetchMethod {
          public String name() { return "clumsy"; }
          public List<Setting<?>> settings() { return List.of(); }
          public PrefetchModel train(History history, PrefetchSettings settings) {
            return (user, seed) -> (visit, html) -> { throw new AssertionError("dropped it"); };
          }
        }
      }
      """;

  @TempDir static Path folder;
  private static OwnJars mine;

  @BeforeAll
  static void compile() throws IOException {
    mine =
        OwnJars.compile(
            folder,
            SOURCE,
            Map.of(
                Selector.class,
                List.of("Endless", "Sleepy"),
                PrefetchMethod.class,
                List.of("Clumsy"),
                Delivery.class,
                List.of("Forgetful")));
    Files.writeString(
        folder.resolve("log.csv"),
        "user,time,url,size\na,1,/a,10\na,2,/b,10\nb,9000,/a,10\nb,9001,/b,10\n");
    Files.writeString(
        folder.resolve("town.yaml"),
        """
        format: 1
        web: {pages: {/a: 10KB}}
        stations:
          gate: {at: [0, 0], range: 60m, area: 400m}
        devices:
          phone: {start: gate, script: [request: /a]}
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      run town.yaml --set hoarding.selector=endless | the selector 'endless' failed in select(): java.lang.StackOverflowError
      run town.yaml --set hoarding.selector=endless --backend sim | the selector 'endless' failed
      run town.yaml --set prefetch=clumsy | the predictor 'clumsy' failed in viewed(): java.lang.AssertionError: dropped it
      run town.yaml --set hoarding.selector=sleepy --plugin-timeout 2s | the selector 'sleepy' has been in select() for 2s
      run town.yaml --set hoarding.selector=sleepy --plugin-timeout 2s --backend sim | the selector 'sleepy' has been in select() for 2s
      run town.yaml --set delivery=forgetful --backend sim | the delivery 'forgetful' returned null in onStation()
      hoard log.csv --selector endless --cache 1MB | the selector 'endless' failed
      evaluate log.csv --split 50% --selector cbh,endless --cache 1MB | the selector 'endless' failed
      predict log.csv --predictor clumsy | the predictor 'clumsy' failed
      """)
  void commandEndsAndNamesThePlugin(String arguments, String message) throws Exception {
    Played run = mine.hoardlab(arguments.split(" ", -1));

    assertThat(run.err()).contains(message).doesNotContain("\tat ");
    assertThat(run.status()).isEqualTo(1);
  }
}
