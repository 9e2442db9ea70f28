---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: opticaldevices.lightsplit.dev
spec:
  group: lightsplit.dev
  names:
    categories:
    - lightsplit
    kind: OpticalDevice
    listKind: OpticalDeviceList
    plural: opticaldevices
    shortNames:
    - odev
    singular: opticaldevice
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .spec.network
      name: Network
      type: string
    - jsonPath: .spec.node
      name: Node
      type: string
    - jsonPath: .spec.address
      name: Address
      type: string
    - jsonPath: .status.conditions[?(@.type=="Reachable")].status
      name: Reachable
      priority: 1
      type: string
    - jsonPath: .status.conditions[?(@.type=="Ready")].status
      name: Ready
      type: string
    - jsonPath: .status.conditions[?(@.type=="Ready")].reason
      name: Reason
      type: string
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: |-
          OpticalDevice is a ROADM, a shelf of transceivers or both, which `lightsplit agent` programs. Users own
          it, and the operator never reads it.
        properties:
          apiVersion:
            description: |-
              APIVersion defines the versioned schema of this representation of an object.
              Servers should convert recognized schemas to the latest internal value, and
              may reject unrecognized values.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#resources
            type: string
          kind:
            description: |-
              Kind is a string value representing the REST resource this object represents.
              Servers may infer this from the endpoint the client submits requests to.
              Cannot be updated.
              In CamelCase.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#types-kinds
            type: string
          metadata:
            type: object
          spec:
            description: Spec says how to reach the device, and which of its parts
              the agent may use.
            properties:
              address:
                description: Address is the device's host or host:port. The port is
                  830 unless it is given.
                maxLength: 270
                minLength: 1
                type: string
              confirmation:
                description: |-
                  Confirmation says when the device's part of a lightpath counts as working. With State, the default,
                  the device must report it up. With Commit, for a device that gives no state, it must have accepted it.
                enum:
                - State
                - Commit
                type: string
              hostKey:
                description: |-
                  HostKey is the device's public SSH key, such as "ssh-ed25519 AAAAC3Nz...". The agent logs in to no
                  host that has another.
                maxLength: 4096
                minLength: 1
                type: string
              network:
                description: Network names the OpticalNetwork, which must be bidirectional.
                maxLength: 253
                minLength: 1
                pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$
                type: string
              node:
                description: Node names the site at which the device stands.
                maxLength: 128
                minLength: 1
                type: string
              roadm:
                description: ROADM is set if the device is the node's optical switch.
                  A node has one.
                properties:
                  channelIndexes:
                    description: |-
                      ChannelIndexes is the range of media channels that the agent may create and remove. A lightpath takes
                      two. Those of a Lightpath that is to be split must lie in it.
                    properties:
                      first:
                        description: First is the lowest index of the range.
                        format: int64
                        maximum: 4294967295
                        minimum: 0
                        type: integer
                      last:
                        description: Last is the highest index of the range.
                        format: int64
                        maximum: 4294967295
                        minimum: 0
                        type: integer
                    required:
                    - first
                    - last
                    type: object
                    x-kubernetes-validations:
                    - fieldPath: .last
                      message: last must lie above first, since a lightpath takes
                        two indexes
                      rule: self.first < self.last
                  degrees:
                    description: Degrees gives the ports of each link that ends at
                      the node.
                    items:
                      description: Degree is the pair of ports at which a link meets
                        a ROADM.
                      properties:
                        inPort:
                          description: InPort takes in the light that comes from the
                            neighbour.
                          maxLength: 128
                          minLength: 1
                          pattern: ^[^\s\p{C}](\P{C}*[^\s\p{C}])?$
                          type: string
                        link:
                          description: Link is the link's name, which only parallel
                            links need.
                          maxLength: 128
                          minLength: 1
                          type: string
                        neighbour:
                          description: Neighbour names the node at the link's other
                            end.
                          maxLength: 128
                          minLength: 1
                          type: string
                        outPort:
                          description: OutPort sends light to the neighbour.
                          maxLength: 128
                          minLength: 1
                          pattern: ^[^\s\p{C}](\P{C}*[^\s\p{C}])?$
                          type: string
                      required:
                      - inPort
                      - neighbour
                      - outPort
                      type: object
                    maxItems: 64
                    type: array
                    x-kubernetes-list-type: atomic
                required:
                - channelIndexes
                type: object
              secretName:
                description: SecretName names a Secret in the same namespace, with
                  the key username, and password or ssh-privatekey.
                maxLength: 253
                minLength: 1
                pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$
                type: string
              transceivers:
                description: Transceivers lists those that the agent may use. It leaves
                  the device's others alone.
                items:
                  description: Transceiver is one coherent transmitter and receiver,
                    with one carrier.
                  properties:
                    addPort:
                      description: AddPort is the port of the node's ROADM that takes
                        in the transmitter's light.
                      maxLength: 128
                      minLength: 1
                      pattern: ^[^\s\p{C}](\P{C}*[^\s\p{C}])?$
                      type: string
                    component:
                      description: Component names the transceiver's optical channel
                        among the device's components.
                      maxLength: 128
                      minLength: 1
                      pattern: ^[^\s\p{C}](\P{C}*[^\s\p{C}])?$
                      type: string
                    dropPort:
                      description: DropPort is the port of the node's ROADM that feeds
                        the receiver.
                      maxLength: 128
                      minLength: 1
                      pattern: ^[^\s\p{C}](\P{C}*[^\s\p{C}])?$
                      type: string
                    interface:
                      description: Interface is set for a pluggable in a router. That
                        interface then switches the laser.
                      maxLength: 128
                      minLength: 1
                      pattern: ^[^\s\p{C}](\P{C}*[^\s\p{C}])?$
                      type: string
                    lightpath:
                      description: Lightpath names the Lightpath that the transceiver
                        serves. Without one, it is a spare.
                      maxLength: 253
                      minLength: 1
                      pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$
                      type: string
                    logicalChannel:
                      description: |-
                        LogicalChannel is the index of the logical channel that is assigned to the component. Its admin-state
                        switches the laser.
                      format: int64
                      maximum: 4294967295
                      minimum: 0
                      type: integer
                    modes:
                      description: Modes gives the vendor's number for each of the
                        network's modulations.
                      items:
                        description: TransceiverMode ties a modulation of the network
                          to a mode of a transceiver.
                        properties:
                          modulation:
                            description: Modulation names one of the network's modulations.
                            maxLength: 63
                            minLength: 1
                            type: string
                          operationalMode:
                            description: OperationalMode is the vendor's number for
                              it.
                            format: int32
                            maximum: 65535
                            minimum: 0
                            type: integer
                        required:
                        - modulation
                        - operationalMode
                        type: object
                      maxItems: 64
                      type: array
                      x-kubernetes-list-map-keys:
                      - modulation
                      x-kubernetes-list-type: map
                    outputPowerDbm:
                      description: OutputPowerDbm is the transmitter's target power.
                        The agent rounds it to 0.01 dB.
                      maximum: 20
                      minimum: -40
                      type: number
                    tuningGrid:
                      description: TuningGrid gives the frequencies that the laser
                        can take. The agent sends no other.
                      properties:
                        highestMHz:
                          description: HighestMHz is the upper end of the range.
                          format: int64
                          maximum: 237930000
                          minimum: 178980000
                          type: integer
                        lowestMHz:
                          description: LowestMHz is the lower end of the range, such
                            as 191300000 for 191.3 THz.
                          format: int64
                          maximum: 237930000
                          minimum: 178980000
                          type: integer
                        stepMHz:
                          description: StepMHz is the distance between two frequencies,
                            counted from 193.1 THz as in ITU-T G.694.1.
                          format: int64
                          maximum: 1000000
                          minimum: 1
                          type: integer
                      required:
                      - highestMHz
                      - lowestMHz
                      - stepMHz
                      type: object
                      x-kubernetes-validations:
                      - fieldPath: .highestMHz
                        message: highestMHz must not lie below lowestMHz
                        rule: self.lowestMHz <= self.highestMHz
                  required:
                  - addPort
                  - component
                  - dropPort
                  - logicalChannel
                  - outputPowerDbm
                  - tuningGrid
                  type: object
                maxItems: 256
                minItems: 1
                type: array
                x-kubernetes-list-map-keys:
                - component
                x-kubernetes-list-type: map
                x-kubernetes-validations:
                - message: each transceiver needs a logicalChannel of its own
                  rule: self.all(t, self.exists_one(u, u.logicalChannel == t.logicalChannel))
            required:
            - address
            - hostKey
            - network
            - node
            - secretName
            type: object
            x-kubernetes-validations:
            - message: set roadm, transceivers or both
              rule: has(self.roadm) || has(self.transceivers)
          status:
            default:
              observedGeneration: -1
            description: Status is what the agent last saw.
            properties:
              conditions:
                description: Conditions holds Ready, and Reconciling or Stalled while
                  they are true, among others.
                items:
                  description: Condition contains details for one aspect of the current
                    state of this API Resource.
                  properties:
                    lastTransitionTime:
                      description: |-
                        lastTransitionTime is the last time the condition transitioned from one status to another.
                        This should be when the underlying condition changed.  If that is not known, then using the time when the API field changed is acceptable.
                      format: date-time
                      type: string
                    message:
                      description: |-
                        message is a human readable message indicating details about the transition.
                        This may be an empty string.
                      maxLength: 32768
                      type: string
                    observedGeneration:
                      description: |-
                        observedGeneration represents the .metadata.generation that the condition was set based upon.
                        For instance, if .metadata.generation is currently 12, but the .status.conditions[x].observedGeneration is 9, the condition is out of date
                        with respect to the current state of the instance.
                      format: int64
                      minimum: 0
                      type: integer
                    reason:
                      description: |-
                        reason contains a programmatic identifier indicating the reason for the condition's last transition.
                        Producers of specific condition types may define expected values and meanings for this field,
                        and whether the values are considered a guaranteed API.
                        The value should be a CamelCase string.
                        This field may not be empty.
                      maxLength: 1024
                      minLength: 1
                      pattern: ^[A-Za-z]([A-Za-z0-9_,:]*[A-Za-z0-9_])?$
                      type: string
                    status:
                      description: status of the condition, one of True, False, Unknown.
                      enum:
                      - "True"
                      - "False"
                      - Unknown
                      type: string
                    type:
                      description: type of condition in CamelCase or in foo.example.com/CamelCase.
                      maxLength: 316
                      pattern: ^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?(([A-Za-z0-9][-A-Za-z0-9_.]*)?[A-Za-z0-9])$
                      type: string
                  required:
                  - lastTransitionTime
                  - message
                  - reason
                  - status
                  - type
                  type: object
                maxItems: 16
                type: array
                x-kubernetes-list-map-keys:
                - type
                x-kubernetes-list-type: map
              observedGeneration:
                description: |-
                  ObservedGeneration is the generation that this status describes, or -1 until the operator
                  has seen the object.
                format: int64
                type: integer
              transceivers:
                description: Transceivers lists those whose laser was on when the
                  device was last read.
                items:
                  description: TransceiverStatus says what a transceiver sends.
                  properties:
                    component:
                      description: Component names the transceiver.
                      maxLength: 128
                      minLength: 1
                      pattern: ^[^\s\p{C}](\P{C}*[^\s\p{C}])?$
                      type: string
                    frequencyMHz:
                      description: FrequencyMHz is the frequency that it is set to.
                      format: int64
                      type: integer
                    lightpath:
                      description: Lightpath names the Lightpath or PostSplitLightpath
                        that it is set up for, if that is known.
                      maxLength: 253
                      type: string
                  required:
                  - component
                  type: object
                maxItems: 256
                type: array
                x-kubernetes-list-map-keys:
                - component
                x-kubernetes-list-type: map
            type: object
        required:
        - spec
        type: object
    selectableFields:
    - jsonPath: .spec.network
    served: true
    storage: true
    subresources:
      status: {}
