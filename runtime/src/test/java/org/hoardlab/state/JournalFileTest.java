package org.hoardlab.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Session;
import org.hoardlab.hoarding.Visit;
import org.hoardlab.infostation.Learner;
import org.hoardlab.input.BadInputException;
import org.hoardlab.protocol.state.JournalEntry;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalFileTest {
  @TempDir Path folder;

  private static JournalEntry entry(long time) {
    return JournalEntry.newBuilder()
        .setTime(time)
        .setEpochEnded(JournalEntry.EpochEnded.getDefaultInstance())
        .build();
  }

  private static List<JournalEntry> read(Path file) {
    List<JournalEntry> entries = new ArrayList<>();
    JournalFile.read(file, entries::add);
    return entries;
  }

  private Path write(String name, JournalEntry... entries) throws IOException {
    try (JournalFile journal = JournalFile.open(folder.resolve(name))) {
      Arrays.stream(entries).forEach(journal::append);
    }
    return folder.resolve(name);
  }

  @Test
  void crashAtAnyByteLosesOnlyTheEntryBeingWritten() throws IOException {
    long first = Files.size(write("first", entry(1)));
    byte[] both = Files.readAllBytes(write("both", entry(1), entry(2)));
    for (int length = 0; length < both.length; length++) {
      Files.write(folder.resolve("torn"), Arrays.copyOf(both, length));

      assertThat(read(write("torn", entry(3))))
          .isEqualTo(length < first ? List.of(entry(3)) : List.of(entry(1), entry(3)));
    }
  }

  @Test
  void savedStateWithAnyDamagedByteIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(write("whole", entry(1), entry(2)));
    for (int i = 0; i < whole.length; i++) {
      byte[] damaged = whole.clone();
      damaged[i] ^= 0x10;
      Path file = Files.write(folder.resolve("damaged"), damaged);

      assertThatThrownBy(() -> read(file))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("damaged");
    }
  }

  @Test
  void laterFormatIsRefusedByName() throws IOException {
    Path file = Files.writeString(folder.resolve("later"), "hoardlab station state 2\n");

    assertThatThrownBy(() -> read(file)).hasMessageContaining("needs a later hoardlab");
  }

  @Test
  void formatOneStaysReadable() throws IOException {
    String stored =
        "686f6172646c61622073746174696f6e20737461746520310a00000040386f1251123e0a3c0a3811"
            + "000000000000084019000000000000104022120a0764656661756c7411000000000000f03f2a100a"
            + "022f6118e80721cdccccccccccdc3f100100000002408bfd6b2200";
    Path file = Files.write(folder.resolve("stored"), HexFormat.of().parseHex(stored));
    List<Session> learned = new ArrayList<>();
    Learner learner =
        new Learner() {
          @Override
          public void learn(List<Session> sessions) {
            learned.addAll(sessions);
          }

          @Override
          public void endEpoch() {}
        };

    learner.learn(read(file).get(0));

    assertThat(learned)
        .containsExactly(
            new Session(
                List.of(new Visit(Instant.EPOCH, "/a", Bytes.kilo(1), 0.45)),
                ProfileMix.DEFAULT,
                new Point(3, 4)));
    assertThat(read(file).get(1).hasEpochEnded()).isTrue();
  }
}
