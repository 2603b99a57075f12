package org.hoardlab.link.shaper;

import java.util.List;
import java.util.Map;
import org.hoardlab.link.CellLoad;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.random.Seed;

/**
 * The cellular links of one {@link Shaper}, which all lead to one server, and the cells whose time
 * they share, if there are any. Any thread may call it.
 */
public interface CellularLinks {
  /**
   * Opens a device's link on loopback. Where there are cells, it must be {@linkplain
   * ShapedLink#handOver handed} to one before it is used.
   */
  ShapedLink open(String name, LinkProfile profile, Seed seed);

  /** Each cell's use so far. */
  Map<String, List<CellLoad.Interval>> use();
}
