/** The doctor command: checks of the machine, Kafka and the cameras. */
@NullMarked
package io.headcount.app.doctor;

import org.jspecify.annotations.NullMarked;
