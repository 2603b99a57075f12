/** Which node hosts which agent, and the actor and the clock that each agent runs on. */
@NullMarked
package org.hoardlab.emulation.node.agent;

import org.jspecify.annotations.NullMarked;
