/**
 * The distributions of the web and browsing models. They give the same numbers on every platform.
 */
@NullMarked
package org.hoardlab.workload.distribution;

import org.jspecify.annotations.NullMarked;
