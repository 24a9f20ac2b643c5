<r><old-entry>x</old-entry></r>
