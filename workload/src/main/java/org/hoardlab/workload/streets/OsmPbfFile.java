package org.hoardlab.workload.streets;

import com.google.protobuf.ByteString;
import crosby.binary.Fileformat;
import crosby.binary.Osmformat;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.InflaterInputStream;
import org.hoardlab.input.BadInputException;

/**
 * OpenStreetMap's PBF. Its blocks are decompressed here and not by the library, so that each
 * block's size can be limited.
 */
final class OsmPbfFile {
  /** The limits in the format's specification. */
  private static final int MAX_HEADER = 64 * 1024;

  private static final int MAX_BLOCK = 32 * 1024 * 1024;
  private static final Set<String> KNOWN_FEATURES =
      Set.of("OsmSchema-V0.6", "DenseNodes", "LocationsOnWays");

  private final OsmElements elements;
  private final Osmformat.PrimitiveBlock block;

  private OsmPbfFile(OsmElements elements, Osmformat.PrimitiveBlock block) {
    this.elements = elements;
    this.block = block;
  }

  static void read(Drawing drawing) {
    OsmElements elements = new OsmElements(drawing);
    try (PushbackInputStream in =
        new PushbackInputStream(new BufferedInputStream(Files.newInputStream(drawing.file)))) {
      long unpacked = 0;
      for (int first = in.read(); first >= 0; first = in.read()) {
        in.unread(first);
        Fileformat.BlobHeader header =
            Fileformat.BlobHeader.parseFrom(
                bytes(in, new DataInputStream(in).readInt(), MAX_HEADER));
        byte[] data = unpack(Fileformat.Blob.parseFrom(bytes(in, header.getDatasize(), MAX_BLOCK)));
        unpacked += data.length;
        if (Math.max(unpacked, Files.size(drawing.file)) > OsmElements.MAX_SIZE.count()) {
          throw new BadInputException(
              drawing.file,
              0,
              "holds more than the limit of " + OsmElements.MAX_SIZE + "; cut out a smaller part");
        } else if (header.getType().equals("OSMData")) {
          new OsmPbfFile(elements, Osmformat.PrimitiveBlock.parseFrom(data)).readBlock();
        } else if (header.getType().equals("OSMHeader")
            && !KNOWN_FEATURES.containsAll(
                Osmformat.HeaderBlock.parseFrom(data).getRequiredFeaturesList())) {
          throw new BadInputException(
              drawing.file,
              0,
              "is a PBF file with a history, or with another feature that is not read");
        }
      }
    } catch (IOException | IndexOutOfBoundsException e) {
      throw new BadInputException(
          drawing.file,
          0,
          "is a PBF file that is damaged, cut short or packed again, or whose blocks are not packed by zlib");
    }
    elements.draw();
  }

  private static byte[] bytes(InputStream in, int count, int most) throws IOException {
    byte[] bytes = in.readNBytes(Math.max(0, Math.min(count, most)));
    if (bytes.length != count) {
      throw new EOFException();
    }
    return bytes;
  }

  private static byte[] unpack(Fileformat.Blob blob) throws IOException {
    if (blob.hasRaw()) {
      return blob.getRaw().toByteArray();
    }
    try (InputStream in = new InflaterInputStream(blob.getZlibData().newInput())) {
      return bytes(in, blob.getRawSize(), MAX_BLOCK);
    }
  }

  private void readBlock() {
    for (Osmformat.PrimitiveGroup group : block.getPrimitivegroupList()) {
      group
          .getNodesList()
          .forEach(
              node ->
                  addNode(
                      node.getId(),
                      node.getLat(),
                      node.getLon(),
                      tags(node.getKeysList(), node.getValsList())));
      readDense(group.getDense());
      group.getWaysList().forEach(this::readWay);
    }
  }

  /** The ids and coordinates are delta-encoded. A way may carry its nodes' coordinates. */
  private void readWay(Osmformat.Way way) {
    long[] ids = new long[way.getRefsCount()];
    Arrays.setAll(ids, i -> (i == 0 ? 0 : ids[i - 1]) + way.getRefs(i));
    long latitude = 0;
    long longitude = 0;
    for (int i = 0; i < way.getLatCount(); i++) {
      latitude += way.getLat(i);
      longitude += way.getLon(i);
      elements.addWayNode(
          ids[i],
          degrees(block.getLatOffset(), latitude),
          degrees(block.getLonOffset(), longitude),
          0);
    }
    elements.addWay(ids, tags(way.getKeysList(), way.getValsList()), 0);
  }

  /** The ids and coordinates are delta-encoded, and a 0 ends each node's tags. */
  private void readDense(Osmformat.DenseNodes dense) {
    long id = 0;
    long latitude = 0;
    long longitude = 0;
    for (int i = 0, tag = 0; i < dense.getIdCount(); i++, tag++) {
      id += dense.getId(i);
      latitude += dense.getLat(i);
      longitude += dense.getLon(i);
      Map<String, String> tags = new HashMap<>();
      for (; tag < dense.getKeysValsCount() && dense.getKeysVals(tag) != 0; tag += 2) {
        tags.put(text(dense.getKeysVals(tag)), text(dense.getKeysVals(tag + 1)));
      }
      addNode(id, latitude, longitude, tags);
    }
  }

  private void addNode(long id, long latitude, long longitude, Map<String, String> tags) {
    elements.addNode(
        id,
        degrees(block.getLatOffset(), latitude),
        degrees(block.getLonOffset(), longitude),
        tags,
        0);
  }

  private double degrees(long offset, long steps) {
    return (double) (offset + block.getGranularity() * steps) / 1e9;
  }

  private Map<String, String> tags(List<Integer> keys, List<Integer> values) {
    Map<String, String> tags = new HashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      tags.put(text(keys.get(i)), text(values.get(i)));
    }
    return tags;
  }

  /** No tag is longer than 255 characters. */
  private String text(int number) {
    ByteString text = block.getStringtable().getS(number);
    return text.substring(0, Math.min(text.size(), 255)).toStringUtf8();
  }
}
