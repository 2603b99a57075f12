package org.hoardlab.report.model;

import java.util.List;

/**
 * What a run's figures do not tell of how it ended.
 *
 * @param errors why it failed, if it did
 * @param resultsWritten whether it wrote its result files, the report among them
 */
public record RunEnd(boolean interrupted, List<String> errors, boolean resultsWritten) {}
