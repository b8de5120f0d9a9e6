package io.headcount.common;

import io.headcount.imaging.BadInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;

/** Words the file system's exceptions, whose messages are often a bare path, as sentences. */
public final class FileErrors {
  private FileErrors() {}

  public static BadInputException cannotRead(Path file, IOException cause) {
    return new BadInputException("Cannot read " + file + ": " + reason(cause) + ".", cause);
  }

  public static BadInputException cannotWrite(Path file, IOException cause) {
    return new BadInputException("Cannot write " + file + ": " + reason(cause) + ".", cause);
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileAlreadyExistsException taken) {
      return taken.getFile() + " is in the way";
    }
    String text = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return text == null ? "the file system refused" : text.toLowerCase(Locale.ROOT);
  }
}
