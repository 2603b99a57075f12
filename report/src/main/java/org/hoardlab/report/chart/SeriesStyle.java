package org.hoardlab.report.chart;

import java.util.HexFormat;
import java.util.List;

/**
 * How one series looks. The colours are those of Okabe and Ito, "Color Universal Design".
 *
 * @param dashes an SVG dash array
 * @param marker an SVG path around the origin
 * @param hatch an SVG path on a tile of 8 by 8, for bars
 */
public record SeriesStyle(String colour, String dashes, String marker, String hatch) {
  private static final List<SeriesStyle> ALL =
      List.of(
          new SeriesStyle("#0072b2", "none", "M-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0", ""),
          new SeriesStyle(
              "#d55e00", "7 3", "M-3.2-3.2h6.4v6.4h-6.4z", "M-2 2l4-4M0 8l8-8M6 10l4-4"),
          new SeriesStyle("#009e73", "2 2.5", "M0-4.6L4.4 3.2h-8.8z", "M1.4 2h1.2M5.4 6h1.2"),
          new SeriesStyle(
              "#cc79a7", "8 2.5 2 2.5", "M0-4.6L4.6 0 0 4.6-4.6 0z", "M-2 6l4 4M0 0l8 8M6-2l4 4"),
          new SeriesStyle("#e69f00", "13 3", "M0 4.6L4.4-3.2h-8.8z", "M2 0v8M6 0v8"),
          new SeriesStyle(
              "#3a3a3a",
              "4 4",
              "M0-1.7l2.8-2.8 1.7 1.7L1.7 0l2.8 2.8-1.7 1.7L0 1.7l-2.8 2.8-1.7-1.7L-1.7 0l-2.8-2.8 1.7-1.7z",
              "M0 0l8 8M0 8l8-8"),
          new SeriesStyle("#56b4e9", "8 2 2 2 2 2", "M-4.6 0L3.2-4.4v8.8z", "M0 2h8M0 6h8"),
          new SeriesStyle(
              "#8c8c8c",
              "1.5 4.5",
              "M-1.4-4.4h2.8v3h3v2.8h-3v3h-2.8v-3h-3v-2.8h3z",
              "M4 0v8M0 4h8"));

  /** The look of the series with that index; past the eighth, colours return with other shapes. */
  public static SeriesStyle of(int index) {
    SeriesStyle shape = ALL.get((index + index / ALL.size()) % ALL.size());
    return new SeriesStyle(
        ALL.get(index % ALL.size()).colour, shape.dashes, shape.marker, shape.hatch);
  }

  /** The same shapes in a colour such as "#8a5a2b". */
  public SeriesStyle in(String otherColour) {
    return new SeriesStyle(otherColour, dashes, marker, hatch);
  }

  /** Mixed with that share of white or, if it is negative, of black. */
  public SeriesStyle shaded(double share) {
    byte[] channels = HexFormat.of().parseHex(colour.substring(1));
    for (int i = 0; i < channels.length; i++) {
      int level = Byte.toUnsignedInt(channels[i]);
      channels[i] = (byte) Math.round(level + share * (share > 0 ? 255 - level : level));
    }
    return in("#" + HexFormat.of().formatHex(channels));
  }
}
