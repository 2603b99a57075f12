package org.hoardlab.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.hoardlab.report.model.RunDescription;

/** The CSV files that trials stream their rows to. */
enum RowFile {
  REQUESTS("device,time_s,url,bytes,source,latency_ms", "stale,x,y,view"),
  TRANSFERS(
      "device,radio,purpose,start_s,end_s,bytes_up,bytes_down,outcome,station,"
          + "requested_s,sent_s,first_byte_s"),
  SESSIONS("time_s,session,event,station,neighbour"),
  VISITS(
      "device,station,entered_s,end_s,complete,pages_listed,bytes_pulled,bytes_pushed", "left_s"),
  DEVICES("device,bytes_wlan,bytes_cellular,energy_j_total,energy_j_wlan,energy_j_cellular"),
  STATIONS(
      "station,start_s,end_s,bytes_wlan,load_wlan,bytes_backhaul,load_backhaul,bytes_asked,bytes_from_store"),
  CELLS("cell,start_s,end_s,bytes_down,bytes_up,load_down,load_up,background"),
  PROGRAMS("device,start_s,end_s,exit,stopped"),
  FLOWS(
      "device,radio,protocol,remote,remote_port,local_port,start_s,end_s,bytes_up,bytes_down,"
          + "packets_up,packets_down,drops_up,drops_down,energy_j,station"),
  /** Wall time has a file of its own, because nothing else differs between two simulations. */
  TIMING("duration_s,wall_time_s", "node");

  /** The files that every release writes. */
  static final List<RowFile> ORIGINAL = List.of(REQUESTS, TRANSFERS, SESSIONS, VISITS, TIMING);

  /** The files of a run without programs. */
  static final List<RowFile> USUAL =
      Stream.of(values()).filter(it -> it != PROGRAMS && it != FLOWS).toList();

  private final String columns;

  /** Columns that came after release 0.1.0. They follow all others, so that none ever moves. */
  private final String later;

  RowFile(String columns) {
    this(columns, "");
  }

  RowFile(String columns, String later) {
    this.columns = columns;
    this.later = later;
  }

  static List<RowFile> of(RunDescription run) {
    return run.hasPrograms() ? List.of(values()) : USUAL;
  }

  String fileName() {
    return name().toLowerCase(Locale.ROOT) + ".csv";
  }

  List<String> header(List<String> sweptKeys) {
    return Stream.of(
            List.of("variant"),
            List.of(columns.split(",")),
            List.of("trial", "repeat"),
            sweptKeys,
            later.isEmpty() ? List.<String>of() : List.of(later.split(",")))
        .flatMap(List::stream)
        .toList();
  }
}
