/** JMH benchmarks. benchmarks/run builds and starts them. */
@NullMarked
package org.hoardlab.benchmarks;

import org.jspecify.annotations.NullMarked;
