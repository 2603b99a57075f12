/**
 * The orchestrator's side of an emulated run: the roll of nodes, the shared clock and the verdict.
 */
@NullMarked
package org.hoardlab.emulation;

import org.jspecify.annotations.NullMarked;
