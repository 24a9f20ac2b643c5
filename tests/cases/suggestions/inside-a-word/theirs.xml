<label>color</label>
