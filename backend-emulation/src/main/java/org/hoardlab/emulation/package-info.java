/**
 * The orchestrator's side of an emulated run: the registry of nodes, the shared clock and the
 * validity check.
 */
@NullMarked
package org.hoardlab.emulation;

import org.jspecify.annotations.NullMarked;
