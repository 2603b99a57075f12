/**
 * A node's control: it carries out the orchestrator's commands, and assembles each trial from the
 * subpackages.
 */
@NullMarked
package org.hoardlab.emulation.node;

import org.jspecify.annotations.NullMarked;
