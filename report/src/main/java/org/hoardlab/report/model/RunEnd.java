package org.hoardlab.report.model;

import java.util.List;

/**
 * How a run ended, beyond what its figures show.
 *
 * @param errors why it failed, if it did
 * @param resultsWritten whether it wrote its result files, the report among them
 */
public record RunEnd(boolean interrupted, List<String> errors, boolean resultsWritten) {}
