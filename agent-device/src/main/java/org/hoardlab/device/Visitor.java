package org.hoardlab.device;

import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.radio.Call;

/**
 * The parts of a device that take part in a stay at a station.
 *
 * @param broadcastLosses decides which frames this device misses
 */
record Visitor(
    Ports ports,
    DevicePlan plan,
    Catalog catalog,
    Radio radio,
    Uplink wlan,
    Hoard hoard,
    BrowserCache cache,
    Logbook logbook,
    UniformRandomProvider broadcastLosses) {

  Call.Builder call() {
    return Call.newBuilder().setDevice(ports.name());
  }
}
