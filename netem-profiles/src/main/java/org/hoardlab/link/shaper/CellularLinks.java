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
   * Opens a device's link on loopback. Where there are cells, the link must be {@linkplain
   * ShapedLink#handOver handed over} to a cell before use.
   */
  ShapedLink open(String name, LinkProfile profile, Seed seed);

  /** Each cell's utilization so far. */
  Map<String, List<CellLoad.Interval>> use();
}
