/**
 * How a hoard gets from a station to a device: the contract, and the parts that deliveries share.
 */
@NullMarked
package org.hoardlab.delivery;

import org.jspecify.annotations.NullMarked;
