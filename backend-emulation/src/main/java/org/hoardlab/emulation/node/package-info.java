/**
 * A node's control: it carries out the orchestrator's commands, and puts each trial together from
 * the packages below.
 */
@NullMarked
package org.hoardlab.emulation.node;

import org.jspecify.annotations.NullMarked;
