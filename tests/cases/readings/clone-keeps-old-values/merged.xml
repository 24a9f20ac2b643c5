<s>
  <server><host>alpha</host><port>80</port><pool>4</pool><zone>east</zone><tier>gold</tier></server>
  <server><host>spare</host><port>81</port><pool>5</pool><zone>east</zone><tier>gold</tier></server>
  <server><host>beta</host><port>91</port><pool>9</pool><zone>east</zone><tier>gold</tier><tls>on</tls></server>
  <server><host>gamma</host><port>82</port><pool>6</pool><zone>east</zone><tier>gold</tier></server>
</s>
