<r><old-item>x</old-item></r>
