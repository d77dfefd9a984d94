package solspice.netlist;

import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;
import solspice.diagnostic.Place;

/** One file's text: in lower case for the lexer, and as written for messages and file names. */
final class SourceText implements CharStream {
  private static final char MINUS_SIGN = 0x2212;

  private final String name;
  private final String written;
  private final char[] folded;
  private final String lowerCase;
  private int position;
  private int cachedLine;
  private String cachedLineText = "";

  SourceText(String name, String text) {
    this.name = name;
    written = text.endsWith("\n") ? text : text.concat("\n");
    folded = written.toCharArray();
    for (int i = 0; i < folded.length; i++) {
      char c = folded[i];
      if (c >= 'A' && c <= 'Z') {
        folded[i] = (char) (c + ('a' - 'A'));
      } else if (c >= 0x80) {
        folded[i] = c == MINUS_SIGN ? '-' : Character.toLowerCase(c);
      }
    }
    lowerCase = new String(folded);
  }

  String firstLine() {
    return written.substring(0, written.indexOf('\n'));
  }

  /** Returns the token in lower case. */
  String text(Token token) {
    return lowerCase.substring(token.getStartIndex(), token.getStopIndex() + 1);
  }

  /** Returns the text from one token to another, in the case in which it was written. */
  String written(Token first, Token last) {
    return written.substring(first.getStartIndex(), last.getStopIndex() + 1);
  }

  boolean containsAfter(Token token, String text) {
    return lowerCase.indexOf(text, token.getStopIndex()) >= 0;
  }

  char writtenAt(int index) {
    return written.charAt(index);
  }

  Place place(Token token) {
    int column = token.getCharPositionInLine();
    if (token.getLine() != cachedLine) {
      int start = token.getStartIndex() - column;
      int end = written.indexOf('\n', start);
      cachedLine = token.getLine();
      cachedLineText = end < 0 ? "" : written.substring(start, end);
    }
    return new Place(name, cachedLine, column + 1, cachedLineText);
  }

  @Override
  public String getText(Interval interval) {
    return lowerCase.substring(interval.a, Math.min(interval.b + 1, folded.length));
  }

  @Override
  public void consume() {
    position++;
  }

  @Override
  public int LA(int offset) {
    int index = offset > 0 ? position + offset - 1 : position + offset;
    return index >= 0 && index < folded.length ? folded[index] : EOF;
  }

  @Override
  public int mark() {
    return -1;
  }

  @Override
  public void release(int marker) {
    // The whole text stays in memory.
  }

  @Override
  public int index() {
    return position;
  }

  @Override
  public void seek(int index) {
    position = index;
  }

  @Override
  public int size() {
    return folded.length;
  }

  @Override
  public String getSourceName() {
    return name;
  }
}
