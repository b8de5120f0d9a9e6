/** File and drawing helpers that Headcount's modules share. Not for use outside them. */
@NullMarked
package io.headcount.imaging.internal;

import org.jspecify.annotations.NullMarked;
