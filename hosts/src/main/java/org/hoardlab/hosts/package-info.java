/**
 * Starts nodes in network namespaces and containers, and removes what a killed run left of them.
 */
@NullMarked
package org.hoardlab.hosts;

import org.jspecify.annotations.NullMarked;
