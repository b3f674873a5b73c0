import java.util.Vector;

/** A small program that wants to be rid of java.util.Vector, which locks on every call. */
public class Playlist {
  public static void main(String[] arguments) {
    Vector<String> songs = new Vector<>();
    songs.addElement("encore");
    songs.insertElementAt("overture", 0);
    System.out.println(songs.elementAt(0) + " is the first of " + songs.size());
  }
}
