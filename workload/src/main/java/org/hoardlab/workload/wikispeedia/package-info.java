/** Reads the Wikispeedia games of West and Leskovec, with their articles as web pages. */
@NullMarked
package org.hoardlab.workload.wikispeedia;

import org.jspecify.annotations.NullMarked;
