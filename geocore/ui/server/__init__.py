"""Starting the server, who is signed in, and what one browser tab has open."""
