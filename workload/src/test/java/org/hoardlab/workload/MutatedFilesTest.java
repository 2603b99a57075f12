package org.hoardlab.workload;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import crosby.binary.Fileformat;
import crosby.binary.Osmformat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hoardlab.geometry.Leg;
import org.hoardlab.input.BadInputException;
import org.hoardlab.plugin.Settings;
import org.hoardlab.random.Seed;
import org.hoardlab.workload.log.AccessLog;
import org.hoardlab.workload.log.FixedLayout;
import org.hoardlab.workload.log.FormatString;
import org.hoardlab.workload.mobility.Mobility;
import org.hoardlab.workload.streets.MapFile;
import org.hoardlab.workload.streets.StreetMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to a file, its reader gives a result or names the file in an error. */
@Timeout(300)
class MutatedFilesTest {
  private static final List<String> INSERTIONS =
      List.of(
          "",
          " ",
          "\n",
          "\t",
          "\"",
          "'",
          ",",
          ":",
          "-",
          "0",
          "9999999999999999999999",
          "1e999",
          "NaN",
          "[",
          "]",
          "{",
          "}",
          "(",
          ")",
          "<",
          ">",
          "&",
          "\\",
          "%",
          "$",
          "#",
          "\0",
          "ÿ",
          "null");
  private static final String COMMON =
      "site:1 192.0.2.1, ::1 - - [05/Mai/2024:10:00:00 +0000] \"GET /a HTTP/1.1\" 200 700 \"-\" \"B\" \"10.0.0.1\"";

  @TempDir Path folder;

  private void mutate(String sample, Consumer<Path> reader) throws IOException {
    Path file = folder.resolve("mutant");
    reader.accept(Files.writeString(file, sample, StandardCharsets.ISO_8859_1));
    Random random = new Random(1);
    for (int i = 0; i < 150; i++) {
      Files.writeString(file, mutant(sample, random), StandardCharsets.ISO_8859_1);
      try {
        reader.accept(file);
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith(file.toString());
      }
    }
  }

  private static String mutant(String sample, Random random) {
    StringBuilder text = new StringBuilder(sample);
    for (int changes = random.nextInt(1, 4); changes > 0 && !text.isEmpty(); changes--) {
      int at = random.nextInt(text.length());
      text.replace(
          at,
          at + random.nextInt(random.nextInt(8) == 0 ? 60 : 3),
          INSERTIONS.get(random.nextInt(INSERTIONS.size())));
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        COMMON,
        "1719792050.000 100 192.0.2.1 TCP_MISS/200 1000 GET http://a.example/ - DIRECT/p text/html",
        "#Fields: date time c-ip cs-uri-stem cs-uri-query sc-bytes\n2024-03-05 10:00:00 192.0.2.1 /a b 700",
        "{\"ts\":1709632800.5,\"request\":{\"remote_ip\":\"::1\",\"uri\":\"/a\",\"h\":[\"x\"]},\"size\":700}",
        "{\"log\":\"a - - [05/Mar/2024:10:00:00 +0000] \\\"GET / HTTP/1.1\\\" 200 5\\n\",\"stream\":\"stdout\"}",
        "{\"records\":[\n{\"ts\":1,\"ip\":\"::1\",\"uri\":\"/a\",\"size\":7,\"m\":\"GET\",\"s\":200,\"u\":\"/a?b=c\"},{\"ts\":2,\"ip\":\"::1\",\"uri\":\"/\",\"size\":7,\"m\":\"GET\",\"s\":404,\"u\":\"/\"}]}",
        "[2024-03-05T10:00:00Z] \"GET /a HTTP/2\" 200 - via - \"-\" 0 700 2 1 \"-\" \"B\" 192.0.2.1:5 - default",
        "h2 2024-03-05T10:00:00Z app 192.0.2.1:5 - 0 0 0 200 200 3 700 \"GET https://a/ HTTP/2.0\"",
        "p: 192.0.2.1:5 [05/Mar/2024:10:00:00.000] f b/1 0/0/1/4/5 200 700 - - ---- 1/1/0/0/0 0/0 \"GET /a HTTP/1.1\"",
        "user;time;url;size;x;y;profile\na;30.08.1995 03:53;/a;1.497;1,5;2;p=1|q=2"
      })
  void logs(String sample) throws IOException {
    mutate(
        sample,
        file -> assertThat(AccessLog.read(file).entries()).isNotEmpty().doesNotContainNull());
  }

  @Test
  void formatStrings() throws IOException {
    String format = "%v %{X-Forwarded-For}i %l %u %t \"$request\" %>s %b";
    mutate(
        COMMON,
        file ->
            AccessLog.read(
                List.of(file),
                Optional.of(FixedLayout.Custom.of(format)),
                AccessLog.VIEWED,
                AccessLog.ObjectRule.FOLD));
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      try {
        assertThat(FormatString.parse(mutant(format, random)).fields()).isNotEmpty();
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageContaining("has no field for");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "ns2 | $node_(0) set X_ 1~$ns_ at 1 \"$node_(0) setdest 9 9 0 2\"~$ns_ at 2 \"$node_(0) set Y_ 5\"",
        "bonnmotion | 0 1 1 5 2 2 9 30 30~0 5 5",
        "one | 0 20 0 500 0 500~0 a 0 50~10 a 20 50~20 a 40 50",
        "sumo | <fcd-export><timestep time='0'><vehicle id='a' x='9.123456' y='48'/></timestep><timestep time='00:01:00'><vehicle id='a' x='9.124' y='48'/></timestep></fcd-export>",
        "gpx | <gpx><trk><trkpt lat='48' lon='9'><time>2024-03-05T10:00:00+0100</time></trkpt><trkpt lat='48.1' lon='9'><time>2024-03-05T10:00:00Z</time></trkpt><trkpt lat='48.2' lon='9'><time>1709636400</time></trkpt></trk></gpx>"
      })
  void tracks(String format, String sample) throws IOException {
    Mobility model = Mobility.load().named(format);
    mutate(
        sample.replace('~', '\n'),
        file -> {
          long time = 0;
          for (Leg leg :
              model
                  .open(new Settings(Map.of("file", file)))
                  .movement("a", 0, new Seed(1), null)
                  .legs()) {
            assertThat(leg.depart()).isBetween(time, leg.arrive());
            assertThat(leg.to().x() + leg.to().y()).isFinite();
            time = leg.arrive();
          }
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SRID=3857;LINESTRING (0 0, 100 0)\nMULTILINESTRING ((50 -9, 50 9))",
        "WKT;highway\n\"LINESTRING (9 48,9.01 48)\";path",
        "{\"elements\":[{\"type\":\"node\",\"id\":1,\"lat\":48,\"lon\":9},{\"type\":\"way\",\"nodes\":[1,2],\"geometry\":[null,{\"lat\":48,\"lon\":9.01}],\"tags\":{\"highway\":\"path\"}}]}",
        "WKT,id\n\"LINESTRING (9 48,9.01 48)\",1",
        "{\"type\":\"FeatureCollection\",\"features\":[{\"properties\":{\"highway\":\"path\"},\"geometry\":{\"type\":\"LineString\",\"coordinates\":[[9,48],[9.01,48]]}}]}",
        "<?xml version='1.0'?><osm><node id='1' lat='48' lon='9'><tag k='historic' v='yes'/></node><node id='2' lat='48.001' lon='9'/><way><nd ref='1'/><nd ref='2'/><tag k='highway' v='path'/></way></osm>"
      })
  void maps(String sample) throws IOException {
    mutate(sample, MutatedFilesTest::readMap);
  }

  @Test
  void pbf() throws IOException {
    Osmformat.PrimitiveBlock.Builder block = Osmformat.PrimitiveBlock.newBuilder();
    Stream.of("", "highway", "path")
        .map(ByteString::copyFromUtf8)
        .forEach(block.getStringtableBuilder()::addS);
    block
        .addPrimitivegroupBuilder()
        .getDenseBuilder()
        .addId(1)
        .addId(1)
        .addLat(480_000_000)
        .addLat(10_000)
        .addLon(90_000_000)
        .addLon(0);
    block
        .addPrimitivegroupBuilder()
        .addWaysBuilder()
        .setId(1)
        .addRefs(1)
        .addRefs(1)
        .addKeys(1)
        .addVals(2);

    mutate(
        blob("OSMHeader", ByteString.EMPTY) + blob("OSMData", block.build().toByteString()),
        MutatedFilesTest::readMap);
  }

  private static String blob(String type, ByteString data) {
    ByteString blob = Fileformat.Blob.newBuilder().setRaw(data).build().toByteString();
    ByteString header =
        Fileformat.BlobHeader.newBuilder()
            .setType(type)
            .setDatasize(blob.size())
            .build()
            .toByteString();
    return "\0\0\0"
        + (char) header.size()
        + header.concat(blob).toString(StandardCharsets.ISO_8859_1);
  }

  private static void readMap(Path file) {
    StreetMap map = MapFile.read(file, Optional.empty()).map();
    assertThat(map.way(map.junctions().get(0), map.junctions().get(map.junctions().size() - 1)))
        .isNotEmpty();
  }
}
