package io.gradsync.harness.scenario.hocon;

import com.typesafe.config.ConfigException;
import io.gradsync.topology.input.InputException;
import io.gradsync.topology.input.Quantities;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the parser's messages into ones for a scenario's author. */
final class SyntaxErrors {
  private static final int LONGEST = 200;
  private static final Pattern RESERVED = Pattern.compile("Reserved character '(.)'");
  private static final Pattern LONE_KEY =
      Pattern.compile("Key '\"?(([^\\s\".']++)[^']*?)\"?' may not be followed");

  private SyntaxErrors() {}

  static InputException refusal(SourceText source, String text, ConfigException error) {
    int line = error.origin() == null ? 0 : error.origin().lineNumber();
    Matcher key = LONE_KEY.matcher(String.valueOf(error.getMessage()));
    if (!key.find()) {
      return source.error(line, explain(error));
    }
    // The parser names the line of whatever follows the key, which may be far below.
    List<String> lines = text.lines().limit(Math.max(0, line)).toList();
    int keyLine = lines.size();
    while (keyLine > 0 && !lines.get(keyLine - 1).replaceFirst("#.*", "").contains(key.group(2))) {
      keyLine--;
    }
    String remedy =
        Character.isDigit(key.group(2).charAt(0))
            ? "a comma ends a value, so use a decimal point, or put a list in [ ]"
            : "write key = value, or start a comment with #";
    return source.error(
        keyLine > 0 ? keyLine : line, Quantities.quote(key.group(1)) + " has no value; " + remedy);
  }

  static String explain(ConfigException error) {
    String message = String.valueOf(error.getMessage());
    Matcher reserved = RESERVED.matcher(message);
    if (reserved.find()) {
      return reserved.group(1)
          + " is not allowed outside quotes; put the value in \"double quotes\"";
    } else if (message.contains("'+' not followed by =")) {
      return "+ is not allowed outside quotes; leave it out, or put the value in \"double quotes\"";
    } else if (message.contains("a comma, got '='")) {
      return "two keys share a line; separate them with a comma";
    } else if (message.contains("at file root")) {
      return "this is a list, not a scenario; write keys and values, such as script = [...]";
    } else if (message.contains("backslash followed by")) {
      return "a backslash in quotes starts an escape; write paths with / or \\\\";
    }
    String cause =
        message
            .replaceFirst("(?s) \\(if you intended.*", "")
            .replaceAll("(merge of )?#\\d+(: \\d+(-\\d+)?)?[:,]? ?", "")
            .replaceAll("\\p{Cc}", " ");
    return (cause.length() > LONGEST ? cause.substring(0, LONGEST) + "..." : cause)
        + "; check the brackets, commas and quotes up to here";
  }
}
