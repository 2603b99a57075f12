package org.hoardlab.thesis;

import org.hoardlab.units.Bytes;

/**
 * How large the experiments are, as a share of the thesis's pages, logs and caches.
 *
 * @param share 1 for the thesis's sizes; less gives a quick run whose figures mean little
 */
record ExperimentSize(double share) {
  int of(int count) {
    return (int) Math.max(1, Math.round(count * share));
  }

  Bytes cache(double megabytes) {
    return new Bytes(Math.round(megabytes * 1e6 * share));
  }
}
